(* The scalar inequalities behind a location's step (step 4 of docs/proof.md).
   Here b = x + iy lies in the disc |b| ≤ B < 1, and rho = |1 + b|. *)
From SpikeTheory Require Export Tools.Inequalities.

Section Disc.
Variables x y rho B : R.
Hypotheses (HB : 0 <= B < 1) (Hdisc : x ^ 2 + y ^ 2 <= B ^ 2).
Hypotheses (Hrho : 0 <= rho) (Erho : rho ^ 2 = (1 + x) ^ 2 + y ^ 2).

Lemma real_part_range : - B <= x <= B.
Proof. apply Rabs_le_between, abs_le_of_squares; [lra |]. generalize (pow2_ge_0 y). lra. Qed.

Lemma modulus_range : 1 + x <= rho /\ 1 - B <= rho.
Proof.
  enough (1 + x <= rho) by (generalize real_part_range; lra).
  apply le_of_squares; [easy |]. generalize (pow2_ge_0 y). lra.
Qed.

(* 1/(1 + b) lies in a disc whose diameter runs from 1/(1 + B) to 1/(1 - B). *)
Lemma inverse_real_part : 1 / (1 + B) <= (1 + x) / rho ^ 2 <= 1 / (1 - B).
Proof.
  destruct real_part_range, modulus_range. assert (0 < rho ^ 2) by positive. split.
  - apply le_div; [easy |]. replace (_ * rho ^ 2) with (rho ^ 2 / (1 + B)) by (field; lra).
    apply div_le; [lra |]. assert (0 <= (B - x) * (1 - B)) by positive. lra.
  - apply div_le; [easy |]. replace (_ * rho ^ 2) with (rho * rho / (1 - B)) by (field; lra).
    apply le_div; [lra | monotone].
Qed.

Lemma inverse_imaginary_part : Rabs y / rho ^ 2 <= B / (1 - B ^ 2).
Proof.
  destruct modulus_range. assert (0 < 1 - B ^ 2) by (clear - HB; nra).
  apply div_le; [positive |].
  replace (_ * rho ^ 2) with (B * rho ^ 2 / (1 - B ^ 2)) by (field; lra).
  apply le_div; [easy |]. apply le_of_squares; [positive |]. rewrite Rpow_mult_distr, pow2_abs.
  (* (1 - B²)y is the imaginary part of (b + B²) conj(1 + b), and |b + B²| ≤ B|1 + b|. *)
  through (((x + B ^ 2) ^ 2 + y ^ 2) * rho ^ 2).
  - rewrite Erho. generalize (pow2_ge_0 ((x + B ^ 2) * (1 + x) + y ^ 2)). lra.
  - through (B ^ 2 * rho ^ 2 * rho ^ 2); [| lra]. apply Rmult_le_compat_r; [positive |].
    rewrite Erho. assert (0 <= (B ^ 2 - x ^ 2 - y ^ 2) * (1 - B ^ 2)) by positive. lra.
Qed.

(* The argument of 1 + b is at most arcsin B. *)
Lemma argument_range :
  rho <= (1 + x) / sqrt (1 - B ^ 2) /\ Rabs y <= B * ((1 + x) / sqrt (1 - B ^ 2)).
Proof.
  destruct real_part_range. assert (0 < 1 - B ^ 2) by (clear - HB; nra).
  assert (Hkey : rho ^ 2 * (1 - B ^ 2) <= (1 + x) ^ 2).
  { rewrite Erho. generalize (pow2_ge_0 (x + B ^ 2)).
    assert (0 <= (B ^ 2 - x ^ 2 - y ^ 2) * (1 - B ^ 2)) by positive. lra. }
  assert (Hmodulus : rho <= (1 + x) / sqrt (1 - B ^ 2)).
  { apply le_div; [positive |]. apply le_of_squares; [lra |].
    rewrite Rpow_mult_distr, pow2_sqrt; lra. }
  split; [easy |]. through (B * rho); [| monotone]. apply abs_le_of_squares; [positive | lra].
Qed.

(* The next location error is u - v((1 + x)φu - yψ + E), where f'(u) = -φu + iψ and E comes from
   the other spikes. *)
Variables u V phi phi0 psi k E z : R.
Hypotheses (Hu : Rabs u <= V) (Hphi : phi0 <= phi <= 1) (Hk : 0 <= k) (Hz : 0 <= z).
Hypotheses (Hpsi : Rabs psi <= V * k) (HE : Rabs E <= rho * (V * z)).
Let next v := u - v * ((1 + x) * phi * u - y * psi + E).

Lemma three_terms v : 0 <= v ->
  Rabs (next v) <= V * (Rabs (1 - v * (1 + x) * phi) + v * Rabs y * k + v * rho * z).
Proof.
  intros Hv.
  replace (next v) with (u * (1 - v * (1 + x) * phi) + v * (y * psi) - v * E)
    by (unfold next; ring).
  eapply Rle_trans; [apply abs_minus_le |].
  eapply Rle_trans; [apply Rplus_le_compat_r, Rabs_triang |].
  rewrite !(abs_scale v), !Rabs_mult by easy.
  through (V * Rabs (1 - v * (1 + x) * phi) + v * (Rabs y * (V * k)) + v * (rho * (V * z)));
    monotone.
Qed.

Theorem adaptive_location : 0 <= phi0 ->
  Rabs (next (1 / rho ^ 2)) <=
  V * (Rmax (B / (1 - B)) (1 - phi0 / (1 + B)) + B / (1 - B ^ 2) * k + z / (1 - B)).
Proof.
  intros Hphi0. destruct modulus_range, inverse_real_part, real_part_range.
  assert (0 <= V) by (generalize (Rabs_pos u); lra).
  eapply Rle_trans; [apply three_terms; positive |].
  apply Rmult_le_compat_l; [easy |]. repeat apply Rplus_le_compat.
  - assert (1 / (1 + B) * phi0 <= (1 + x) / rho ^ 2 * phi) by monotone.
    assert ((1 + x) / rho ^ 2 * phi <= 1 / (1 - B) * 1) by monotone.
    assert (1 / (1 - B) = 1 + B / (1 - B)) by (field; lra).
    apply Rabs_le. generalize (Rmax_l (B / (1 - B)) (1 - phi0 / (1 + B)))
                              (Rmax_r (B / (1 - B)) (1 - phi0 / (1 + B))). lra.
  - apply Rmult_le_compat_r; [easy |]. generalize inverse_imaginary_part. lra.
  - through (z / rho); [right; field; lra | monotone].
Qed.

Theorem fixed_location v (m := phi0 - (z + B * k) / sqrt (1 - B ^ 2)) :
  0 <= v -> v * (1 + B) <= 1 -> Rabs (next v) <= V * (1 - v * (m - B * Rabs m)).
Proof.
  intros Hv Hsmall. destruct argument_range, real_part_range.
  assert (0 <= V) by (generalize (Rabs_pos u); lra).
  eapply Rle_trans; [apply three_terms; lra |]. apply Rmult_le_compat_l; [easy |].
  assert (v * (1 + x) * phi <= v * (1 + x) * 1) by monotone.
  assert (v * (1 + x) <= v * (1 + B)) by monotone.
  rewrite Rabs_pos_eq by lra.
  through (1 - v * (1 + x) * phi0 + v * (B * ((1 + x) / sqrt (1 - B ^ 2))) * k
           + v * ((1 + x) / sqrt (1 - B ^ 2)) * z); [monotone |].
  through (1 - v * ((1 + x) * m)); [unfold m; lra |].
  assert (m - B * Rabs m <= (1 + x) * m) by (generalize real_part_range; clear; split_Rabs; nra).
  monotone.
Qed.

End Disc.
