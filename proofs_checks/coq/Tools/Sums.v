(* Finite sums, maxima and minima of reals. *)
From SpikeTheory Require Export Tools.Inequalities.

Lemma Sum_le r f g : (forall i, (i < r)%nat -> f i <= g i) -> Sum r f <= Sum r g.
Proof. induction r; intros H; simpl; [lra | apply Rplus_le_compat; auto]. Qed.

Lemma Sum_ext r f g : (forall i, (i < r)%nat -> f i = g i) -> Sum r f = Sum r g.
Proof. induction r; intros H; simpl; [lra | f_equal; auto]. Qed.

Lemma Sum_plus r f g : Sum r (fun i => f i + g i) = Sum r f + Sum r g.
Proof. induction r; simpl; lra. Qed.

Lemma Sum_minus r f g : Sum r (fun i => f i - g i) = Sum r f - Sum r g.
Proof. induction r; simpl; lra. Qed.

Lemma Sum_scale r c f : Sum r (fun i => c * f i) = c * Sum r f.
Proof. induction r as [| r IH]; simpl; rewrite ?IH; lra. Qed.

Lemma Sum_const r c : Sum r (fun _ => c) = INR r * c.
Proof. induction r; cbn [Sum]; rewrite ?S_INR; simpl; lra. Qed.

Lemma Sum_zero r f : (forall i, (i < r)%nat -> f i = 0) -> Sum r f = 0.
Proof. intros H. rewrite (Sum_ext _ _ _ H), Sum_const. ring. Qed.

Lemma Sum_nonneg r f : (forall i, (i < r)%nat -> 0 <= f i) -> 0 <= Sum r f.
Proof. intros H. apply Sum_le in H. rewrite Sum_const in H. lra. Qed.

Lemma Sum_abs r f : Rabs (Sum r f) <= Sum r (fun i => Rabs (f i)).
Proof. induction r; simpl; [rewrite Rabs_R0 | eapply Rle_trans; [apply Rabs_triang |]]; lra. Qed.

Lemma Sum_swap r q (f : nat -> nat -> R) :
  Sum r (fun i => Sum q (f i)) = Sum q (fun k => Sum r (fun i => f i k)).
Proof. induction r as [| r IH]; simpl; [now rewrite Sum_zero | now rewrite Sum_plus, IH]. Qed.

Lemma Sum_append r q f : Sum (r + q) f = Sum r f + Sum q (fun i => f (r + i)%nat).
Proof. induction q; rewrite ?Nat.add_0_r, ?Nat.add_succ_r; simpl; lra. Qed.

Lemma Sum_reversed r f : Sum r f = Sum r (fun i => f (r - 1 - i)%nat).
Proof.
  induction r as [| r IH]; [easy |]. change (S r) with (1 + r)%nat at 2. rewrite Sum_append.
  cbn [Sum]. rewrite IH, Rplus_0_l, Rplus_comm. f_equal; [| apply Sum_ext; intros]; f_equal; lia.
Qed.

Lemma Sum_longer r q f : (r <= q)%nat -> (forall i, 0 <= f i) -> Sum r f <= Sum q f.
Proof. intros H Hf. induction H as [| q]; simpl; [| specialize (Hf q)]; lra. Qed.

Lemma Sum_single r j f : (j < r)%nat -> (forall i, i <> j -> f i = 0) -> Sum r f = f j.
Proof.
  intros Hj H. induction r as [| r IH]; [lia |]. simpl. destruct (Nat.eq_dec r j) as [-> | Hr].
  - rewrite Sum_zero; [ring | intros; apply H; lia].
  - rewrite IH, (H r) by lia. ring.
Qed.

Lemma Sum_pos r f j : (j < r)%nat -> (forall i, 0 <= f i) -> 0 < f j -> 0 < Sum r f.
Proof.
  intros Hj Hf Hpos. generalize (Sum_longer (S j) r f Hj Hf) (Sum_nonneg j f (fun i _ => Hf i)).
  simpl. lra.
Qed.

Lemma Sum_positive_term r f : 0 < Sum r f -> exists i, (i < r)%nat /\ 0 < f i.
Proof.
  induction r as [| r IH]; simpl; intros H; [lra |].
  destruct (Rlt_dec 0 (f r)); [exists r; auto |].
  destruct IH as (i & Hi & Hf); [lra | exists i; auto].
Qed.

Lemma Sum_at_most_one r f :
  (forall i, (i < r)%nat -> f i <= 1) ->
  (forall i k, (i < r)%nat -> (k < r)%nat -> 0 < f i -> 0 < f k -> i = k) -> Sum r f <= 1.
Proof.
  induction r as [| r IH]; simpl; intros Hone Hunique; [lra |].
  assert (Sum r f <= 1) by (apply IH; auto). assert (f r <= 1) by auto.
  destruct (Rlt_dec 0 (f r)); [| lra]. destruct (Rlt_dec 0 (Sum r f)) as [Hsum |]; [| lra].
  apply Sum_positive_term in Hsum as (i & Hi & Hf). assert (i = r) by auto. lia.
Qed.

(** * Sums over the other spikes *)

Lemma Others_le r j f g :
  (forall i, (i < r)%nat -> i <> j -> f i <= g i) -> Others r j f <= Others r j g.
Proof. intros H. apply Sum_le. intros i Hi. destruct (Nat.eqb_spec i j); auto; lra. Qed.

Lemma Others_ext r j f g :
  (forall i, (i < r)%nat -> i <> j -> f i = g i) -> Others r j f = Others r j g.
Proof. intros H. apply Sum_ext. intros i Hi. destruct (Nat.eqb_spec i j); auto. Qed.

Lemma Others_plus r j f g : Others r j (fun i => f i + g i) = Others r j f + Others r j g.
Proof. unfold Others. rewrite <- Sum_plus. apply Sum_ext. intros i _. destruct (i =? j); ring. Qed.

Lemma Others_scale r j c f : Others r j (fun i => c * f i) = c * Others r j f.
Proof. unfold Others. rewrite <- Sum_scale. apply Sum_ext. intros i _. destruct (i =? j); ring. Qed.

Lemma Others_nonneg r j f : (forall i, 0 <= f i) -> 0 <= Others r j f.
Proof. intros H. apply Sum_nonneg. intros i _. destruct (i =? j); auto; lra. Qed.

Lemma Others_alone r j f : (j < r < 2)%nat -> Others r j f = 0.
Proof. intros H. apply Sum_zero. intros i Hi. destruct (Nat.eqb_spec i j); auto; lia. Qed.

Lemma Sum_own_and_others r j f : (j < r)%nat -> Sum r f = f j + Others r j f.
Proof.
  intros Hj. enough (Sum r f - Others r j f = f j) by lra.
  unfold Others. rewrite <- Sum_minus, (Sum_single r j), Nat.eqb_refl; [ring | easy |].
  intros i Hi. destruct (Nat.eqb_spec i j); [easy | ring].
Qed.

(** * Sums over the frequencies *)

Lemma Band_0 f : Band 0 f = f 0.
Proof. unfold Band. simpl. rewrite Rminus_0_r. ring. Qed.

Lemma Band_S n f : Band (S n) f = f (- (INR n + 1)) + Band n f + f (INR n + 1).
Proof.
  unfold Band. replace (2 * S n + 1)%nat with (S (1 + (2 * n + 1))) by lia.
  cbn [Sum]. rewrite Sum_append, S_INR. cbn [Sum]. rewrite Rplus_0_l. f_equal; [f_equal |].
  - f_equal. simpl. ring.
  - apply Sum_ext. intros i _. f_equal. rewrite plus_INR. simpl. ring.
  - f_equal. rewrite !plus_INR, mult_INR. simpl. ring.
Qed.

Lemma Band_odd n f : (forall k, f (- k) = - f k) -> Band n f = 0.
Proof.
  intros H. induction n.
  - specialize (H 0). rewrite Ropp_0 in H. rewrite Band_0. lra.
  - rewrite Band_S, H. lra.
Qed.

(** * Extremes *)

Lemma Max_ge r f i : (i < r)%nat -> f i <= Max r f.
Proof.
  induction r as [| r IH]; intros Hi; [lia |]. simpl.
  destruct (Nat.eq_dec i r) as [-> |]; [apply Rmax_r |].
  eapply Rle_trans; [apply IH; lia | apply Rmax_l].
Qed.

Lemma Max_attained r f : (1 <= r)%nat -> exists i, (i < r)%nat /\ Max r f = f i.
Proof.
  induction 1 as [| r _ (i & Hi & IH)]; simpl; apply Rmax_case; eauto.
Qed.

Lemma Max_le r f b : (1 <= r)%nat -> (forall i, (i < r)%nat -> f i <= b) -> Max r f <= b.
Proof. intros Hr H. destruct (Max_attained r f Hr) as (i & Hi & ->). auto. Qed.

Lemma Max_ext r f g : (1 <= r)%nat -> (forall i, (i < r)%nat -> f i = g i) -> Max r f = Max r g.
Proof.
  intros Hr H. apply Rle_antisym; apply Max_le; auto; intros i Hi;
    [rewrite H | rewrite <- H]; auto using Max_ge.
Qed.

Lemma Min_le r f i : (i < r)%nat -> Min r f <= f i.
Proof.
  induction r as [| r IH]; intros Hi; [lia |]. simpl.
  destruct (Nat.eq_dec i r) as [-> |]; [apply Rmin_r |].
  eapply Rle_trans; [apply Rmin_l | apply IH; lia].
Qed.

Lemma Min_attained r f : (1 <= r)%nat -> exists i, (i < r)%nat /\ Min r f = f i.
Proof.
  induction 1 as [| r _ (i & Hi & IH)]; simpl; apply Rmin_case; eauto.
Qed.

Lemma finite_choice r (P : nat -> R -> Prop) :
  (forall i, (i < r)%nat -> exists x, P i x) -> exists f, forall i, (i < r)%nat -> P i (f i).
Proof.
  induction r as [| r IH]; intros H; [exists (fun _ => 0); lia |].
  destruct IH as [f Hf]; [auto |]. destruct (H r) as [x Hx]; [auto |].
  exists (fun i => if i =? r then x else f i). intros i Hi.
  destruct (Nat.eqb_spec i r) as [-> |]; [easy | apply Hf; lia].
Qed.
