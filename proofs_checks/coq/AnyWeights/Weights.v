(* Any weights, once centred and scaled, give the kind of loss and kernel that Descent/ treats. *)
From SpikeTheory Require Export AnyWeights.Model Descent.OneStep.

Section Weights.
Context {N : nat} {g : nat -> C} (Hg : two_nonzero N g).
Let w := share N g.
Let s := bandwidth N g.
Let nu := unit_frequency N g.
Let offset i := frequency N i - centre N g.

Definition centred_frequency i := 2 * PI * offset i.
Definition weighted_noise (noise : nat -> C) i := (Cconj (g i) * noise i / energy N g)%C.

Lemma energy_pos : 0 < energy N g.
Proof.
  destruct Hg as (i & i' & Hi & Hpos & _). apply (Sum_pos N _ i); [lia | intros | ]; positive.
Qed.

Lemma share_nonneg i : 0 <= w i.
Proof. generalize energy_pos. intros. unfold w, share. positive. Qed.

Lemma variance_pos : 0 < Sum N (fun i => w i * offset i ^ 2).
Proof.
  assert (Henergy := energy_pos). destruct Hg as (i & i' & Hi & Hpos & Hpos').
  assert (Hoff : forall k, (k < N)%nat -> 0 < Cmod (g k) -> offset k <> 0 ->
            0 < Sum N (fun i => w i * offset i ^ 2)).
  { intros k Hk Hgk Hne. apply (Sum_pos N _ k Hk).
    - intros. apply Rmult_le_pos; [apply share_nonneg | positive].
    - apply Rmult_lt_0_compat; [unfold w, share; positive | nra]. }
  destruct (Req_dec (offset i) 0) as [E |]; [| apply (Hoff i); auto; lia].
  apply (Hoff i'); [lia | easy |]. generalize (lt_INR i i' (proj1 Hi)).
  unfold offset, frequency in *. lra.
Qed.

Lemma bandwidth_pos : 0 < s.
Proof. generalize variance_pos. intros. apply Rmult_lt_0_compat; positive. Qed.

Lemma any_normalised : normalised N w nu.
Proof.
  assert (Hs := bandwidth_pos). assert (Henergy := energy_pos). assert (Hvariance := variance_pos).
  assert (Htotal : Sum N w = 1).
  { transitivity (/ energy N g * energy N g); [| field; lra].
    unfold energy at 2. rewrite <- Sum_scale. apply Sum_ext. intros. apply Rmult_comm. }
  split; [intros; apply share_nonneg | ..]; unfold moment.
  - rewrite <- Htotal. apply Sum_ext. intros. ring.
  - transitivity (2 * PI / s * (centre N g - centre N g * Sum N w)); [| rewrite Htotal; ring].
    unfold centre at 1. rewrite <- Sum_scale, <- Sum_minus, <- Sum_scale. apply Sum_ext. intros.
    unfold nu, unit_frequency. fold s w. field. lra.
  - transitivity ((2 * PI / s) ^ 2 * Sum N (fun i => w i * offset i ^ 2)).
    + rewrite <- Sum_scale. apply Sum_ext. intros. unfold nu, unit_frequency, offset. fold s.
      field. lra.
    + rewrite <- (pow2_sqrt (Sum _ _)), <- Rpow_mult_distr by lra.
      replace (_ * sqrt _) with (s / s); [field; lra |]. unfold s at 1, bandwidth, w, offset. lra.
Qed.

Lemma oscillation_is_field c l u : oscillation N g c l u = noise_field N nu c l u.
Proof.
  apply CSum_ext. intros i _. rewrite <- Cmult_assoc. f_equal. fold nu.
  induction l as [| l IH]; [simpl; ring |].
  change (Nat.iter (S l) ?f ?x) with (f (Nat.iter l f x)). rewrite IH. cbn [wave pow].
  by_components.
Qed.

Lemma any_kernel_is_kernel l u : any_kernel N g l u = kernel N w nu l u.
Proof.
  unfold any_kernel. rewrite oscillation_is_field. apply CSum_ext. intros. now rewrite RtoC_mult.
Qed.

Lemma demodulation r theta i :
  any_sample N g r theta i = (g i * spectrum r theta (centred_frequency i))%C.
Proof.
  unfold any_sample. f_equal. apply CSum_ext. intros l _. cbn [modulated amplitude location].
  replace (- (centred_frequency i * location theta l))
    with (2 * PI * centre N g * location theta l + - (2 * PI * frequency N i * location theta l))
    by (unfold centred_frequency, offset; ring).
  unfold cis. rewrite cos_plus, sin_plus. by_components.
Qed.

Lemma any_loss_is_loss r truth noise :
  is_loss (any_loss N g r truth noise) N w centred_frequency (weighted_noise noise) r truth.
Proof.
  assert (Henergy := energy_pos).
  exists (/ (2 * energy N g) * Sum N (fun i => Cmod (noise i) ^ 2)). intros theta.
  unfold any_loss, Rdiv at 1. rewrite Rmult_comm, <- !Sum_scale, <- Sum_plus. apply Sum_ext.
  intros i _. unfold w, share, weighted_noise. rewrite !demodulation, !Cmod_squared.
  components. field. lra.
Qed.

(** * Three ways to meet the hypothesis on skew *)

Definition skew_within (U m3 : R) :=
  forall u, Rabs u <= U -> Rabs (Im (any_kernel N g 1 u)) <= m3 * u ^ 2 / 2.

Theorem skew_coarse U : skew_within U (absolute_moment N g 3).
Proof.
  intros u _. rewrite any_kernel_is_kernel. generalize (own_skew_coarse any_normalised u).
  unfold moment, absolute_moment. fold w nu. lra.
Qed.

Theorem skew_fine U : skew_within U
  (Rabs (unit_moment N g 3) + U ^ 2 * Rabs (unit_moment N g 5) / 12
   + U ^ 4 * absolute_moment N g 7 / 360).
Proof.
  intros u Hu%square_le. rewrite any_kernel_is_kernel.
  eapply Rle_trans; [apply (own_skew_fine any_normalised) |].
  unfold moment, unit_moment, absolute_moment. fold w nu.
  assert (0 <= Sum N (fun i => w i * Rabs (nu i) ^ 7)).
  { apply Sum_nonneg. intros. apply Rmult_le_pos; [apply share_nonneg | positive]. }
  assert (u ^ 4 <= U ^ 4) by (generalize (pow2_ge_0 u); nra).
  unfold Rdiv at 4. rewrite Rmult_assoc, (Rmult_comm (u ^ 2 / 2)). unfold Rdiv. monotone.
Qed.

Theorem skew_symmetric U :
  (forall i, (i < N)%nat -> Cmod (g (N - 1 - i)) = Cmod (g i)) -> skew_within U 0.
Proof.
  intros Hmirror u _.
  assert (Hw : forall i, (i < N)%nat -> w (N - 1 - i) = w i).
  { intros i Hi. unfold w, share. now rewrite Hmirror. }
  assert (Hsum : forall i, (i < N)%nat -> nu (N - 1 - i) + nu i = nu (N - 1) + nu 0).
  { intros i Hi. unfold nu, unit_frequency, frequency. rewrite (minus_INR (N - 1) i) by lia.
    change (INR 0) with 0. lra. }
  assert (Hcentred : nu (N - 1) + nu 0 = 0).
  { destruct any_normalised as [_ Htotal Hmean _].
    transitivity ((nu (N - 1) + nu 0) * moment N w nu 0); [rewrite Htotal; ring |].
    transitivity (moment N w nu 1 + moment N w nu 1); [| lra]. unfold moment.
    rewrite (Sum_reversed N (fun i => w i * nu i ^ 1)) at 1. rewrite <- Sum_scale, <- Sum_plus.
    apply Sum_ext. intros i Hi. rewrite <- (Hsum i), Hw by easy. ring. }
  rewrite any_kernel_is_kernel, (own_skew_symmetric any_normalised), Rabs_R0; [lra |].
  intros i Hi. split; [auto | generalize (Hsum i Hi); lra].
Qed.

End Weights.
