(* The two polynomial inequalities for a location's own term (step 6 of docs/proof.md).
   Here b = x + iy is the iterate's relative error, ρ² = |1 + b|², and B = -f''(u_j). *)
From SpikeTheory Require Export Tools.Inequalities.

Section OwnTerm.
Variables epsilon x lambda B : R.
Hypotheses (Hepsilon : epsilon < 1) (Hx : - epsilon <= x <= epsilon) (Hlambda : 0 <= lambda <= 1).
Hypothesis HB : 1 - 6 / 5 * (lambda * epsilon) ^ 2 <= B <= 1.

(* The curvature (1 + λx)B strays furthest from 1 at the end of the segment. *)
Lemma curvature_range :
  lambda * epsilon + (1 + lambda * x) * B <= 1 + x + epsilon /\
  lambda * epsilon - (1 + lambda * x) * B <= epsilon - (1 + x) * (1 - 6 / 5 * epsilon ^ 2).
Proof.
  assert (0 <= 1 + lambda * x) by (clear HB; nra). split.
  { assert (0 <= (1 + lambda * x) * (1 - B) /\ 0 <= (1 - lambda) * (epsilon + x)) by positive.
    lra. }
  assert (0 <= (1 + lambda * x) * (B - 1 + 6 / 5 * (lambda * epsilon) ^ 2)) by positive.
  assert (Hsmall : 0 <= (lambda * epsilon) ^ 2 <= 1).
  { split; [positive |]. through ((1 * 1) ^ 2); monotone. }
  assert (0 <= epsilon - x + 6 / 5 * (lambda * epsilon) ^ 2 * x).
  { revert Hsmall. generalize ((lambda * epsilon) ^ 2). clear - Hx. intros.
    destruct (Rle_dec 0 x); nra. }
  assert (0 <= (1 - lambda) * (epsilon - x + 6 / 5 * (lambda * epsilon) ^ 2 * x)) by positive.
  assert (0 <= (1 - lambda) * (1 + lambda) * (1 + x) * epsilon ^ 2) by positive. lra.
Qed.

Theorem fixed_own_term v q : 0 <= q <= v -> v <= 4 / 9 ->
  v * (lambda * epsilon) + Rabs (v * ((1 + lambda * x) * B) - 1)
  <= 1 - q * (1 - epsilon) ^ 2 + epsilon ^ 2.
Proof.
  intros Hq Hv. destruct curvature_range as [_ Hbelow].
  assert (0 <= 1 + lambda * x <= 2) by (clear - Hx Hlambda Hepsilon; nra).
  assert ((1 + lambda * x) * B <= (1 + lambda * x) * 1) by monotone.
  set (c := (1 + lambda * x) * B) in *. clearbody c.
  assert (v * c <= v * 2) by monotone. rewrite Rabs_left1 by lra.
  assert (Hgap : lambda * epsilon - c + (1 - epsilon) ^ 2 <= 9 / 4 * epsilon ^ 2).
  { assert (0 <= (x + epsilon) * ((1 - epsilon) * (1 + epsilon))) by positive.
    assert (0 <= (epsilon - x) * epsilon ^ 2 /\ 0 <= epsilon ^ 3) by positive.
    generalize (pow2_ge_0 epsilon). lra. }
  apply (Rmult_le_compat_l v) in Hgap; [| lra].
  assert (0 <= (v - q) * (1 - epsilon) ^ 2 /\ 0 <= (4 / 9 - v) * epsilon ^ 2) by positive. lra.
Qed.

Lemma inverse_square_ge : 1 + 2 * epsilon + 3 * epsilon ^ 2 <= 1 / (1 - epsilon) ^ 2.
Proof.
  apply le_div; [positive |]. assert (0 <= epsilon ^ 3 * (4 - 3 * epsilon)) by positive. lra.
Qed.

Theorem adaptive_own_term rho2 : (1 + x) ^ 2 <= rho2 <= 1 + 2 * x + epsilon ^ 2 ->
  lambda * epsilon + Rabs ((1 + lambda * x) * B - rho2) <= rho2 * (1 / (1 - epsilon) ^ 2 - 1).
Proof.
  intros Hrho. destruct curvature_range as [Habove Hbelow]. assert (HG := inverse_square_ge).
  assert (EG : 1 / (1 - epsilon) ^ 2 * (1 - epsilon) ^ 2 = 1) by (field; lra).
  set (G := 1 / (1 - epsilon) ^ 2) in *. set (c := (1 + lambda * x) * B) in *. clearbody G c.
  assert (0 <= epsilon ^ 2 /\ 0 <= epsilon * (1 - epsilon) * (2 - 6 / 5 * epsilon)) as []
    by positive.
  (* Each bound is linear or convex in x, and is checked at an end of its range. *)
  assert (Hrise : 2 <= 2 * G * (1 - epsilon)) by (clear - EG HG Hx Hepsilon H; nra).
  assert (0 <= (x + epsilon) * (2 * G * (1 - epsilon) - 2) /\ 0 <= (x + epsilon) ^ 2 * G) as []
    by positive.
  enough (1 + x + epsilon <= G * rho2 /\
    epsilon - (1 + x) * (1 - 6 / 5 * epsilon ^ 2) <= (G - 2) * rho2)
    by (split_Rabs; lra).
  split; [assert (0 <= G * (rho2 - (1 + x) ^ 2)) by positive; lra |].
  destruct (Rle_dec 2 G) as [HG2 | HG2].
  - pose (slope := 2 * (G - 2) * (1 - epsilon) + 1 - 6 / 5 * epsilon ^ 2).
    assert (0 <= slope).
    { unfold slope. clear - Hrise HG2 Hx Hepsilon. destruct (Rle_dec epsilon (3 / 4)); nra. }
    assert (0 <= (G - 2) * (rho2 - (1 + x) ^ 2) /\ 0 <= (G - 2) * (x + epsilon) ^ 2) by positive.
    assert (0 <= (x + epsilon) * slope) by positive. unfold slope in *. lra.
  - assert (0 <= (2 - G) * (1 + 2 * x + epsilon ^ 2 - rho2)) by positive.
    assert (0 <= (G - 1 - 2 * epsilon - 3 * epsilon ^ 2) * (1 + epsilon) ^ 2) by positive.
    assert (0 <= epsilon ^ 3 /\ 0 <= epsilon ^ 4) by positive.
    pose (slope := 2 * (G - 2) + 1 - 6 / 5 * epsilon ^ 2). destruct (Rle_dec 0 slope).
    + assert (0 <= (x + epsilon) * slope) by positive. unfold slope in *. lra.
    + assert (0 <= (epsilon - x) * - slope) by positive. unfold slope in *. lra.
Qed.

End OwnTerm.
