(* Derivatives of real and complex functions of a real variable, and Taylor's bounds. *)
From SpikeTheory Require Export Tools.Complex.

Lemma is_derive_value (f : R -> R) (x d e : R) : is_derive f x d -> d = e -> is_derive f x e.
Proof. now intros H <-. Qed.

Lemma is_derive_Sum r (f : nat -> R -> R) (d : nat -> R) (x : R) :
  (forall i, is_derive (f i) x (d i)) -> is_derive (fun t => Sum r (fun i => f i t)) x (Sum r d).
Proof.
  intros H. induction r; simpl; [now auto_derive |].
  now apply (is_derive_plus (fun t => Sum r (fun i => f i t)) (f r)).
Qed.

Lemma is_derive_after (f g : R -> R) (x d e : R) :
  is_derive f (g x) d -> is_derive g x e -> is_derive (fun t => f (g t)) x (e * d).
Proof. apply (is_derive_comp f g). Qed.

Lemma is_derive_times (f g : R -> R) (x d e : R) :
  is_derive f x d -> is_derive g x e -> is_derive (fun t => f t * g t) x (d * g x + f x * e).
Proof. intros. apply (is_derive_mult f g); auto. apply Rmult_comm. Qed.

Definition lies_between (a b x : R) := a <= x <= b \/ b <= x <= a.

Lemma mean_value (f d : R -> R) a b :
  (forall x, is_derive f x (d x)) -> exists x, lies_between a b x /\ f b - f a = d x * (b - a).
Proof.
  intros H. destruct (MVT_gen f a b d) as (x & Hx & E); auto.
  - intros x _. apply continuity_pt_filterlim, (ex_derive_continuous f). now exists (d x).
  - exists x. split; [| easy]. revert Hx. unfold lies_between, Rmin, Rmax. destruct Rle_dec; lra.
Qed.

(** * Complex values *)

Definition is_cderive (f : R -> C) (x : R) (d : C) :=
  is_derive (fun t => Re (f t)) x (Re d) /\ is_derive (fun t => Im (f t)) x (Im d).

Lemma cderive_value f x d e : is_cderive f x d -> d = e -> is_cderive f x e.
Proof. now intros H <-. Qed.

Lemma cderive_ext f g x d : (forall t, f t = g t) -> is_cderive f x d -> is_cderive g x d.
Proof.
  intros E [H1 H2]. split; [revert H1 | revert H2]; apply is_derive_ext; intros; now rewrite E.
Qed.

Lemma cderive_const z x : is_cderive (fun _ => z) x 0.
Proof. split; now auto_derive. Qed.

Lemma cderive_line (z w : C) x : is_cderive (fun h => z + h * w)%C x w.
Proof. split; components; auto_derive; auto; ring. Qed.

Lemma cderive_real (f : R -> R) (x d : R) : is_derive f x d -> is_cderive (fun t => f t) x d.
Proof. split; [easy | simpl; now auto_derive]. Qed.

Lemma cderive_plus f g x d e :
  is_cderive f x d -> is_cderive g x e -> is_cderive (fun t => f t + g t)%C x (d + e).
Proof. intros [] []. split; now apply @is_derive_plus. Qed.

Lemma cderive_minus f g x d e :
  is_cderive f x d -> is_cderive g x e -> is_cderive (fun t => f t - g t)%C x (d - e).
Proof. intros [] []. split; now apply @is_derive_minus. Qed.

Lemma cderive_mult f g x d e :
  is_cderive f x d -> is_cderive g x e -> is_cderive (fun t => f t * g t)%C x (d * g x + f x * e).
Proof.
  intros [] []. split; eapply is_derive_value.
  - apply @is_derive_minus; apply is_derive_times; eassumption.
  - unfold minus, plus, opp. simpl. components. ring.
  - apply @is_derive_plus; apply is_derive_times; eassumption.
  - unfold plus. simpl. components. ring.
Qed.

Lemma cderive_scale c f x d : is_cderive f x d -> is_cderive (fun t => c * f t)%C x (c * d).
Proof.
  intros H. eapply cderive_value; [apply cderive_mult; [apply cderive_const | exact H] |].
  cbv beta. ring.
Qed.

Lemma cderive_cis (f : R -> R) (x d : R) :
  is_derive f x d -> is_cderive (fun t => cis (f t)) x (d * (Ci * cis (f x))).
Proof.
  intros H. split; eapply is_derive_value.
  - apply (is_derive_after cos); [apply is_derive_cos | exact H].
  - components. ring.
  - apply (is_derive_after sin); [apply is_derive_sin | exact H].
  - components. ring.
Qed.

Lemma cderive_CSum r (f : nat -> R -> C) d x :
  (forall i, is_cderive (f i) x (d i)) ->
  is_cderive (fun t => CSum r (fun i => f i t)) x (CSum r d).
Proof. intros H. induction r; cbn [CSum]; [apply cderive_const | now apply cderive_plus]. Qed.

Lemma is_derive_dot f g x d e : is_cderive f x d -> is_cderive g x e ->
  is_derive (fun t => dot (f t) (g t)) x (dot d (g x) + dot (f x) e).
Proof.
  intros [] []. eapply is_derive_value.
  - apply @is_derive_plus; apply is_derive_times; eassumption.
  - unfold plus, dot. simpl. ring.
Qed.

(** * Taylor's bounds: each gap vanishes at 0 and has the one before as its derivative *)

Lemma grows_from_zero (f d : R -> R) x :
  (forall t, is_derive f t (d t)) -> f 0 = 0 -> (forall t, 0 <= t -> 0 <= d t) -> 0 <= x ->
  0 <= f x.
Proof.
  intros H H0 Hd Hx. destruct (mean_value f d 0 x H) as (t & Ht & E).
  assert (0 <= d t) by (apply Hd; destruct Ht; lra). nra.
Qed.

Lemma even_from_zero (f d : R -> R) x :
  (forall t, is_derive f t (d t)) -> f 0 = 0 -> (forall t, f (- t) = f t) ->
  (forall t, 0 <= t -> 0 <= d t) -> 0 <= f x.
Proof.
  intros H H0 Heven Hd.
  destruct (Rle_dec 0 x); [| rewrite <- Heven]; apply (grows_from_zero f d); auto; lra.
Qed.

Lemma sin_below x : 0 <= x -> 0 <= x - sin x.
Proof.
  apply (grows_from_zero (fun x => x - sin x) (fun x => 1 - cos x)); intros.
  - auto_derive; [easy | ring].
  - rewrite sin_0. ring.
  - generalize (COS_bound t). lra.
Qed.

Lemma cos_above x : 0 <= cos x - 1 + x ^ 2 / 2.
Proof.
  apply (even_from_zero (fun x => cos x - 1 + x ^ 2 / 2) (fun x => x - sin x)); intros.
  - auto_derive; [easy | field].
  - rewrite cos_0. field.
  - rewrite cos_neg. field.
  - now apply sin_below.
Qed.

Lemma sin_above x : 0 <= x -> 0 <= sin x - x + x ^ 3 / 6.
Proof.
  apply (grows_from_zero (fun x => sin x - x + x ^ 3 / 6) (fun x => cos x - 1 + x ^ 2 / 2)); intros.
  - auto_derive; [easy | field].
  - rewrite sin_0. field.
  - apply cos_above.
Qed.

Lemma cos_below x : 0 <= 1 - x ^ 2 / 2 + x ^ 4 / 24 - cos x.
Proof.
  apply (even_from_zero (fun x => 1 - x ^ 2 / 2 + x ^ 4 / 24 - cos x)
                        (fun x => sin x - x + x ^ 3 / 6)); intros.
  - auto_derive; [easy | field].
  - rewrite cos_0. field.
  - rewrite cos_neg. field.
  - now apply sin_above.
Qed.

Lemma sin_below_quintic x : 0 <= x -> 0 <= x - x ^ 3 / 6 + x ^ 5 / 120 - sin x.
Proof.
  apply (grows_from_zero (fun x => x - x ^ 3 / 6 + x ^ 5 / 120 - sin x)
                         (fun x => 1 - x ^ 2 / 2 + x ^ 4 / 24 - cos x)); intros.
  - auto_derive; [easy | field].
  - rewrite sin_0. field.
  - apply cos_below.
Qed.

Lemma cos_above_sextic x : 0 <= cos x - 1 + x ^ 2 / 2 - x ^ 4 / 24 + x ^ 6 / 720.
Proof.
  apply (even_from_zero (fun x => cos x - 1 + x ^ 2 / 2 - x ^ 4 / 24 + x ^ 6 / 720)
                        (fun x => x - x ^ 3 / 6 + x ^ 5 / 120 - sin x)); intros.
  - auto_derive; [easy | field].
  - rewrite cos_0. field.
  - rewrite cos_neg. field.
  - now apply sin_below_quintic.
Qed.

Lemma sin_taylor x : x ^ 2 - x ^ 4 / 6 <= x * sin x <= x ^ 2.
Proof.
  destruct (Rle_dec 0 x) as [H | H].
  - generalize (sin_below x H) (sin_above x H). nra.
  - assert (H' : 0 <= - x) by lra. generalize (sin_below _ H') (sin_above _ H'). rewrite sin_neg.
    nra.
Qed.

Lemma cis_taylor (x : R) : Cmod (cis x - 1 - Ci * x) <= x ^ 2 / 2.
Proof.
  apply le_of_squares; [positive |]. rewrite Cmod_squared. components.
  pose (gap := fun x => x ^ 4 / 4 - x ^ 2 - 2 + 2 * cos x + 2 * x * sin x).
  enough (0 <= gap x) by (generalize (sin_squared x); unfold gap in *; lra).
  apply (even_from_zero gap (fun x => 2 * x * (cos x - 1 + x ^ 2 / 2))); intros; unfold gap.
  - auto_derive; [easy | field].
  - rewrite cos_0. field.
  - rewrite cos_neg, sin_neg. field.
  - generalize (cos_above t). nra.
Qed.

Lemma sin_size x : Rabs (sin x) <= Rabs x.
Proof.
  destruct (mean_value sin cos 0 x is_derive_sin) as (t & _ & E). rewrite sin_0, !Rminus_0_r in E.
  rewrite E, Rabs_mult.
  assert (Rabs (cos t) <= 1) by apply Rabs_le, COS_bound. generalize (Rabs_pos x). nra.
Qed.
