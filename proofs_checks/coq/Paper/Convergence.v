(* The two closed forms, Theorem 2, and Theorem 1 as corrected (step 4 of docs/proof.md). *)
From SpikeTheory Require Export Fejer.OneStepTheorem Fejer.RoundedSums.

Section Convergence.
Context {n r : nat} {truth : spikes} {X : R}.
Hypotheses (Hn : (1 <= n)%nat) (Hr : (1 <= r)%nat) (Hleast : 0 < least_amplitude r truth).
Hypotheses (HX : 0 < X) (Hsep : separated n r (location truth) X).
Variable start : spikes.

Let kappa := largest_amplitude r truth / least_amplitude r truth.
Let z := kappa / X ^ 2.
Let e method k := error (scale n) r truth (iterate n r truth method start k).
Let converges method rho := forall k, e method k <= rho ^ k * e method O.
Let Hkappa : 1 <= kappa := dynamic_range_ge Hr Hleast.

Lemma coupling_pos : 0 < z.
Proof. unfold z. positive. Qed.

(* A small κ/X² needs a large X. *)
Lemma separation_needed alpha : alpha ^ 2 * z <= 1 -> alpha <= X.
Proof.
  intros H. apply le_of_squares; [lra |]. assert (0 < X ^ 2) by positive.
  assert (Hscaled : alpha ^ 2 * kappa <= 1 * X ^ 2) by (apply Rle_div_l; unfold z in H; lra).
  generalize (pow2_ge_0 alpha). nra.
Qed.

Lemma coupled_sum total bound : total <= bound / X ^ 2 -> kappa * total <= bound * z.
Proof. intros. through (kappa * (bound / X ^ 2)); [monotone | unfold z; lra]. Qed.

Lemma slower_rate method rho rho' :
  converges method rho -> 0 <= rho <= rho' -> converges method rho'.
Proof.
  intros H Hrho k. eapply Rle_trans; [apply H |].
  apply Rmult_le_compat_r; [apply error_nonneg; auto using scale_pos | monotone].
Qed.

Theorem adaptive_closed_form (rho := 0.226 + 2.28 * z) :
  rho < 1 -> e Adaptive O <= 0.184 -> converges Adaptive rho.
Proof.
  intros Hrho Hstart. assert (Hz := coupling_pos). unfold rho in *.
  destruct (adaptive_sums Hn Hsep) as (T & HT & H0%coupled_sum & H1%coupled_sum).
  { apply separation_needed. lra. }
  refine (geometric_decay _ _ _ _); [lra |].
  apply (one_step_theorem Hn Hr Hleast HT (kappa := kappa)) with (q := 0);
    unfold amplitude_rate, location_rate; (easy || monotone).
Qed.

Theorem adaptive_convergence (gamma := 11.60 * z) :
  gamma < 1 / 2 -> e Adaptive O <= 1 - sqrt (2 / 3) -> converges Adaptive (1 / 2 + gamma).
Proof.
  intros Hgamma Hstart. assert (Hz := coupling_pos). unfold gamma in *.
  assert (0.816 <= sqrt (2 / 3)) by (apply le_of_squares; [positive | rewrite pow2_sqrt; lra]).
  eapply slower_rate; [apply adaptive_closed_form |]; lra.
Qed.

Variable A : R.
Hypothesis HA : 3 / 2 * largest_amplitude r truth <= A.
Let q := (least_amplitude r truth / A) ^ 2.

Lemma gain_range : 0 < A /\ 0 < q <= 4 / 9.
Proof.
  destruct (modulus_between r truth 0 Hr). assert (0 < A) by lra. unfold q.
  repeat split; try positive. through ((2 / 3) ^ 2); [| lra].
  apply pow_incr. split; [positive | apply div_le; lra].
Qed.

Theorem fixed_closed_form (rho := 1 - 0.45 * q * (1 - 3.15 * z)) :
  rho < 1 -> e (Fixed A) O <= 1 / 2 -> converges (Fixed A) rho.
Proof.
  intros Hrho Hstart. assert (Hz := coupling_pos). destruct gain_range as [? Hq]. unfold rho in *.
  assert (3.15 * z < 1) by (clear - Hrho Hq; nra). assert (0 <= q * z) by positive.
  destruct (fixed_sums Hn Hsep) as (T & HT & Hamplitudes%coupled_sum & Hlocations%coupled_sum).
  { apply separation_needed. lra. }
  refine (geometric_decay _ _ _ _); [lra |].
  apply (one_step_theorem Hn Hr Hleast HT (kappa := kappa)) with (q := q); try monotone.
  - destruct (modulus_between r truth 0 Hr). split; [| split; [lra | right; unfold q; field; lra]].
    through ((3 / 2 * largest_amplitude r truth) ^ 2); [| monotone].
    generalize (pow2_ge_0 (largest_amplitude r truth)). lra.
  - unfold e in Hstart. lra.
  - unfold amplitude_rate. lra.
  - assert (0.866 <= sqrt (1 - 0.5 ^ 2))
      by (apply le_of_squares; [positive | rewrite pow2_sqrt; lra]).
    assert (Hpull : kappa * (T 1%nat + T 2%nat) / sqrt (1 - 0.5 ^ 2) <= 2.835 * z).
    { apply div_le; [lra |]. through (2.835 * z * 0.866); monotone. }
    apply (Rmult_le_compat_l q) in Hpull; cbn [location_rate]; lra.
Qed.

Theorem fixed_convergence (eta := 276.21 * z / q) :
  eta < 1 -> e (Fixed A) O <= 1 / 2 -> converges (Fixed A) (1 - q * (1 - eta) / 4).
Proof.
  intros Heta Hstart. assert (Hz := coupling_pos). destruct gain_range as [? Hq].
  assert (E : q * eta = 276.21 * z) by (unfold eta; field; lra).
  assert (q * eta < q) by (clearbody eta; nra). assert (0 <= q * z <= z) by nra.
  eapply slower_rate; [apply fixed_closed_form |]; lra.
Qed.

End Convergence.
