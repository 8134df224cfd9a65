(* Complex numbers: moduli, the real inner product, and finite sums. *)
From SpikeTheory Require Export Tools.Sums.

(* Re(conj(z) w) *)
Definition dot (z w : C) := Re z * Re w + Im z * Im w.

Ltac components :=
  unfold dot, cis, Cdiv, Cminus, Cinv, Cmult, Cplus, Copp, Cconj, Ci, RtoC, Re, Im; cbn [fst snd].

(* Proves a complex identity from its real and imaginary parts. *)
Ltac by_components := apply injective_projections; components; first [ring | field].

Lemma Cmod_squared z : Cmod z ^ 2 = Re z ^ 2 + Im z ^ 2.
Proof. apply pow2_sqrt. positive. Qed.

Lemma Cmod_scale (c : R) z : 0 <= c -> Cmod (c * z) = c * Cmod z.
Proof. intros. now rewrite Cmod_mult, Cmod_R, Rabs_pos_eq. Qed.

Lemma Cmod_conj z : Cmod (Cconj z) = Cmod z.
Proof. unfold Cmod. f_equal. simpl. ring. Qed.

Lemma Cmod_minus_le z w : Cmod (z - w) <= Cmod z + Cmod w.
Proof. rewrite <- (Cmod_opp w). apply Cmod_triangle. Qed.

Lemma moved_product a a' f f' :
  Cmod (a * f - a' * f') <= Cmod (a - a') * Cmod f + Cmod a' * Cmod (f - f').
Proof.
  replace (a * f - a' * f')%C with ((a - a') * f + a' * (f - f'))%C by ring.
  rewrite <- !Cmod_mult. apply Cmod_triangle.
Qed.

Lemma Re_le_Cmod z : Rabs (Re z) <= Cmod z.
Proof. eapply Rle_trans; [apply Rmax_l | apply Rmax_Cmod]. Qed.

Lemma dot_conj z w : dot z w = Re (Cconj z * w).
Proof. components. ring. Qed.

Lemma dot_le z w : Rabs (dot z w) <= Cmod z * Cmod w.
Proof. rewrite dot_conj, <- (Cmod_conj z), <- Cmod_mult. apply Re_le_Cmod. Qed.

Lemma Re_CSum r f : Re (CSum r f) = Sum r (fun i => Re (f i)).
Proof. induction r as [| r IH]; simpl; now rewrite <- ?IH. Qed.

Lemma Im_CSum r f : Im (CSum r f) = Sum r (fun i => Im (f i)).
Proof. induction r as [| r IH]; simpl; now rewrite <- ?IH. Qed.

Lemma CSum_components r f : CSum r f = (Sum r (fun i => Re (f i)), Sum r (fun i => Im (f i))).
Proof. rewrite <- Re_CSum, <- Im_CSum. apply surjective_pairing. Qed.

Lemma CSum_ext r f g : (forall i, (i < r)%nat -> f i = g i) -> CSum r f = CSum r g.
Proof. induction r; intros H; cbn [CSum]; [easy | f_equal; auto]. Qed.

Lemma CSum_plus r f g : CSum r (fun i => f i + g i)%C = (CSum r f + CSum r g)%C.
Proof. induction r as [| r IH]; cbn [CSum]; rewrite ?IH; ring. Qed.

Lemma CSum_minus r f g : CSum r (fun i => f i - g i)%C = (CSum r f - CSum r g)%C.
Proof. induction r as [| r IH]; cbn [CSum]; rewrite ?IH; ring. Qed.

Lemma CSum_scale r c f : CSum r (fun i => c * f i)%C = (c * CSum r f)%C.
Proof. induction r as [| r IH]; cbn [CSum]; rewrite ?IH; ring. Qed.

Lemma CSum_swap r q (f : nat -> nat -> C) :
  CSum r (fun i => CSum q (f i)) = CSum q (fun k => CSum r (fun i => f i k)).
Proof.
  induction r as [| r IH]; cbn [CSum]; [| now rewrite CSum_plus, IH].
  induction q as [| q IH]; cbn [CSum]; rewrite <- ?IH; ring.
Qed.

Lemma RtoC_Sum r f : RtoC (Sum r f) = CSum r f.
Proof. induction r as [| r IH]; cbn [CSum Sum]; now rewrite ?RtoC_plus, ?IH. Qed.

Lemma Cconj_CSum r f : Cconj (CSum r f) = CSum r (fun i => Cconj (f i)).
Proof. induction r as [| r IH]; cbn [CSum]; rewrite <- ?IH; by_components. Qed.

Lemma CSum_product r q f g :
  (CSum r f * CSum q g = CSum r (fun i => CSum q (fun k => f i * g k)))%C.
Proof. induction r as [| r IH]; cbn [CSum]; rewrite <- ?IH, ?CSum_scale; ring. Qed.

Lemma CSum_single r j f :
  (j < r)%nat -> (forall i, i <> j -> f i = RtoC 0) -> CSum r f = f j.
Proof.
  intros Hj H. rewrite CSum_components, !(Sum_single r j); auto.
  1: symmetry; apply surjective_pairing.
  all: intros i Hi; now rewrite H.
Qed.

Lemma CSum_norm r f : Cmod (CSum r f) <= Sum r (fun i => Cmod (f i)).
Proof. induction r; simpl; [rewrite Cmod_0 | eapply Rle_trans; [apply Cmod_triangle |]]; lra. Qed.

Lemma dot_CSum_l r f z : dot (CSum r f) z = Sum r (fun i => dot (f i) z).
Proof. induction r as [| r IH]; cbn [CSum Sum]; rewrite <- ?IH; components; ring. Qed.

Lemma dot_CSum_r r f z : dot z (CSum r f) = Sum r (fun i => dot z (f i)).
Proof. induction r as [| r IH]; cbn [CSum Sum]; rewrite <- ?IH; components; ring. Qed.

Definition COthers (r j : nat) (f : nat -> C) := CSum r (fun l => if l =? j then RtoC 0 else f l).

Lemma CSum_own_and_others r j f : (j < r)%nat -> CSum r f = (f j + COthers r j f)%C.
Proof.
  intros Hj. enough (E : (CSum r f - COthers r j f)%C = f j) by (rewrite <- E; ring).
  unfold COthers. rewrite <- CSum_minus, (CSum_single r j), Nat.eqb_refl; [ring | easy |].
  intros i Hi. destruct (Nat.eqb_spec i j); [easy | ring].
Qed.

Lemma COthers_norm r j f g :
  (forall i, (i < r)%nat -> i <> j -> Cmod (f i) <= g i) -> Cmod (COthers r j f) <= Others r j g.
Proof.
  intros H. eapply Rle_trans; [apply CSum_norm | apply Sum_le]. intros i Hi.
  destruct (Nat.eqb_spec i j); [rewrite Cmod_0; lra | auto].
Qed.

Lemma operator_norm_attained block c :
  (forall z, Cmod z <= 1 -> Cmod (block z) <= c) ->
  (exists z, Cmod z <= 1 /\ c = Cmod (block z)) -> operator_norm block = c.
Proof.
  intros Hle Hattained. unfold operator_norm. rewrite (is_lub_Rbar_unique _ c); [easy | split].
  - intros y (z & Hz & ->). now apply Hle.
  - intros b Hb. now apply Hb.
Qed.
