(* The claims about convergence: the one-step theorem, its closed forms, and Theorems 1 and 2. *)
From SpikeTheory Require Import Claims.Bridge Paper.Convergence.

Lemma one_step_theorem_at n r truth Delta alpha radius method q rho start k
    (e := fun k => error (scale n) r truth (iterate n r truth method start k))
    (kappa := largest_amplitude r truth / least_amplitude r truth)
    (T := fun l => interference l ((INR n + 1) / scale n) alpha radius) :
  (1 <= n)%nat -> (1 <= r)%nat -> 0 < least_amplitude r truth -> is_separation r truth Delta ->
  2 * ((INR n + 1) / scale n) * radius < alpha <= (INR n + 1) * Delta -> e O <= radius < 1 ->
  admissible r truth method radius q ->
  amplitude_rate radius kappa T <= rho -> location_rate method radius kappa q T <= rho -> rho < 1 ->
  e (S k) <= rho * e k /\ e k <= rho ^ k * e O.
Proof.
  intros Hn Hr Hleast Hsep%(separation_separated n) Halpha Hradius ? Hamplitudes ? ?.
  assert (0 <= e O) by (apply error_nonneg; auto using scale_pos).
  assert (HT : bounds_neighbours n r truth radius T).
  { apply interference_bounds; try lra; auto. now apply (separated_weaken _ _ _ _ _ Hsep). }
  assert (Hstep : forall k, e (S k) <= rho * e k).
  { apply (one_step_theorem Hn Hr Hleast HT (kappa := kappa)) with (q := q); (easy || monotone). }
  split; [easy | apply geometric_decay; [| easy]].
  assert (1 <= kappa) by now apply dynamic_range_ge.
  assert (0 <= T 0%nat /\ 0 <= T 1%nat) as [] by (split; apply (neighbours_nonneg HT); auto; lra).
  eapply Rle_trans; [| exact Hamplitudes]. unfold amplitude_rate. positive.
Qed.

Theorem one_step_theorem_adaptive : one_step_theorem_adaptive_statement.
Proof.
  assume. apply (one_step_theorem_at n r truth Delta_star alpha radius Adaptive 0); try easy.
  - eapply Rle_trans; [| apply Rmax_l]. unfold amplitude_rate, interference. lra.
  - eapply Rle_trans; [| apply Rmax_r]. unfold location_rate, interference. lra.
Qed.

Theorem one_step_theorem_fixed : one_step_theorem_fixed_statement.
Proof.
  assume. pose (q := (least_amplitude r truth / A) ^ 2).
  apply (one_step_theorem_at n r truth Delta_star alpha radius (Fixed A) q); try easy.
  - unfold q. repeat split; [easy | positive | same_formula].
  - eapply Rle_trans; [| apply Rmax_l]. unfold amplitude_rate, interference. lra.
  - eapply Rle_trans; [| apply Rmax_r]. unfold location_rate, interference, q. lra.
Qed.

Lemma same_rate e e0 rho rho' k : e <= rho ^ k * e0 -> rho = rho' -> e <= rho' ^ k * e0.
Proof. now intros H <-. Qed.

Ltac by_theorem theorem :=
  lazymatch goal with _ : separated _ _ _ ?X |- _ =>
    eapply same_rate; [apply (theorem _ _ _ X) |]; auto; lra
  end.

Theorem sharper_theorem_adaptive : sharper_theorem_adaptive_statement.
Proof. assume. by_theorem @adaptive_closed_form. Qed.

Theorem sharper_theorem_fixed : sharper_theorem_fixed_statement.
Proof. assume. by_theorem @fixed_closed_form. Qed.

Theorem theorem_2 : theorem_2_statement.
Proof. assume. by_theorem @adaptive_convergence. Qed.

Theorem theorem_1_corrected : theorem_1_corrected_statement.
Proof. assume. unfold Rdiv in *. rewrite Rinv_mult in *. by_theorem @fixed_convergence. Qed.
