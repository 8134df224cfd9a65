(* The plain and the sharp majorants of the closed form (step 1 of docs/proof.md). *)
From SpikeTheory Require Export Fejer.ClosedForm.

Definition plain (l : nat) (y : R) :=
  match l with
  | 0%nat => y ^ 2
  | 1%nat => y ^ 2 + 2 * y ^ 3
  | 2%nat => 2 * y ^ 2 + 4 * y ^ 3 + 6 * y ^ 4
  | _ => 4 * y ^ 2 + 12 * y ^ 3 + 18 * y ^ 4 + 24 * y ^ 5
  end.

(* M_ℓ bounds the profile, and grows like a mixture of the powers y² to y⁸. *)
Record is_majorant (M : nat -> R -> R) : Prop := {
  majorant_bounds : forall l m z phase, Rabs (profile l m z phase) <= M l (Rabs (/ (m * sin z)));
  majorant_growth : forall l y c, 0 <= y -> 1 <= c ->
    0 <= M l y /\ c ^ 2 * M l y <= M l (c * y) <= c ^ 8 * M l y }.

Lemma power_growth q y c : (2 <= q <= 8)%nat -> 0 <= y -> 1 <= c ->
  0 <= y ^ q /\ c ^ 2 * y ^ q <= (c * y) ^ q <= c ^ 8 * y ^ q.
Proof.
  intros Hq Hy Hc. rewrite Rpow_mult_distr. split; [positive |].
  split; (apply Rmult_le_compat_r; [positive | now apply Rle_pow]).
Qed.

Ltac growth_by_powers :=
  intros l y c Hy Hc;
  assert (H := fun q Hq => power_growth q y c Hq Hy Hc);
  generalize (H 2%nat ltac:(lia)) (H 3%nat ltac:(lia)) (H 4%nat ltac:(lia))
             (H 5%nat ltac:(lia)) (H 6%nat ltac:(lia)) (H 8%nat ltac:(lia));
  destruct l as [| [| [| l]]]; cbn [plain sharp]; lra.

Lemma damped_power y q d : -1 <= d <= 1 -> - Rabs y ^ q <= y ^ q * d <= Rabs y ^ q.
Proof.
  intros Hd. apply Rabs_le_between. apply Rabs_le in Hd. rewrite Rabs_mult, RPow_abs.
  generalize (Rabs_pos (y ^ q)). nra.
Qed.

Lemma damping z (s2 := sin z ^ 2) :
  0 <= s2 <= 1 /\ -1 <= 1 - 2 / 3 * s2 <= 1 /\ -1 <= cos z * (1 - s2 / 3) <= 1.
Proof.
  assert (0 <= s2 <= 1) by (unfold s2; generalize (SIN_bound z); nra).
  generalize (COS_bound z). clearbody s2. nra.
Qed.

Lemma scaled_wave g bound c : - bound <= g <= bound -> -1 <= c <= 1 -> - bound <= g * c <= bound.
Proof. nra. Qed.

Theorem plain_majorant : is_majorant plain.
Proof.
  split; [| growth_by_powers]. intros l m z phase. unfold profile. set (y := / (m * sin z)).
  destruct (damping z) as (_ & D4 & D5).
  assert (G2 := damped_power y 2 1 ltac:(lra)). assert (G3 := damped_power y 3 _ (COS_bound z)).
  apply (damped_power y 4) in D4. apply (damped_power y 5) in D5.
  assert (C := fun g bound H => scaled_wave g bound _ H (COS_bound phase)).
  assert (S := fun g bound H => scaled_wave g bound _ H (SIN_bound phase)).
  generalize (C _ _ G2) (C _ _ G3) (C _ _ D4) (C _ _ D5) (S _ _ G2) (S _ _ G3) (S _ _ D4). intros.
  apply Rabs_le. destruct l as [| [| [| l]]]; cbn [waves plain]; lra.
Qed.

(* The two waves together, by Cauchy–Schwarz. *)
Lemma two_waves p q bound phase : 0 <= bound -> p ^ 2 + q ^ 2 <= bound ^ 2 ->
  - bound <= p * cos phase + q * sin phase <= bound.
Proof.
  intros Hbound H. apply Rabs_le_between, abs_le_of_squares; [easy |].
  assert ((p * cos phase + q * sin phase) ^ 2 + (p * sin phase - q * cos phase) ^ 2 = p ^ 2 + q ^ 2)
    by ring [(sin_squared phase)].
  generalize (pow2_ge_0 (p * sin phase - q * cos phase)). lra.
Qed.

Theorem sharp_majorant : is_majorant sharp.
Proof.
  split; [| growth_by_powers]. intros l m z phase. unfold profile. set (y := / (m * sin z)).
  destruct (damping z) as (Hs2 & D4 & D5). set (s2 := sin z ^ 2) in *.
  assert (Ec : cos z * cos z = 1 - s2) by (unfold s2; generalize (sin_squared z); lra).
  assert (Even : forall q, Rabs y ^ (2 * q) = (y ^ 2) ^ q)
    by (intros; now rewrite pow_mult, pow2_abs).
  assert (Hy : forall q, 0 <= (y ^ 2) ^ q) by (intros; positive).
  assert (Hys : forall q, 0 <= (y ^ 2) ^ q * s2 ^ 2 <= (y ^ 2) ^ q * s2).
  { intros q. split; [positive |]. apply Rmult_le_compat_l; [easy | clear - Hs2; nra]. }
  generalize (Even 1%nat) (Even 2%nat) (Even 3%nat) (Even 4%nat). cbn [Nat.mul Nat.add].
  intros E2 E4 E6 E8. clearbody y s2. apply Rabs_le.
  destruct l as [| [| [| l]]]; cbn [waves sharp]; rewrite ?E2, ?E4, ?E6, ?E8.
  - generalize (COS_bound phase) (pow2_ge_0 y). clear. nra.
  - enough (W : - (y ^ 2 + (y ^ 2) ^ 2 / 2) <= y ^ 3 * cos z * cos phase + y ^ 2 * sin phase
                <= y ^ 2 + (y ^ 2) ^ 2 / 2) by (generalize (damped_power y 3 _ (COS_bound z)); lra).
    apply two_waves; [positive |].
    replace ((y ^ 3 * cos z) ^ 2) with (y ^ 6 * (1 - s2)) by ring [Ec].
    generalize (Hy 4%nat) (Hys 3%nat). lra.
  - pose (bound := 2 * y ^ 2 + (y ^ 2) ^ 2 + 9 / 4 * (y ^ 2) ^ 3).
    enough (W : - bound <= (2 * y ^ 2 - 3 * (y ^ 4 * (1 - 2 / 3 * s2))) * cos phase
                           + -4 * (y ^ 3 * cos z) * sin phase <= bound)
      by (generalize (Hys 2%nat) (damped_power y 4 _ D4); unfold bound in W; lra).
    apply two_waves; unfold bound; [positive |].
    replace ((-4 * (y ^ 3 * cos z)) ^ 2) with (16 * y ^ 6 * (1 - s2)) by ring [Ec].
    generalize (Hy 4%nat) (Hy 5%nat) (Hy 6%nat) (Hys 3%nat) (Hys 4%nat). lra.
  - pose (bound := 4 * y ^ 2 + 9 / 2 * (y ^ 2) ^ 3 + 18 * (y ^ 2) ^ 4).
    enough (W : - bound <= (12 * (y ^ 5 * (cos z * (1 - s2 / 3))) - 12 * (y ^ 3 * cos z))
                             * cos phase
                           + (18 * (y ^ 4 * (1 - 2 / 3 * s2)) - 4 * y ^ 2) * sin phase <= bound)
      by (generalize (damped_power y 5 _ D5); unfold bound in W; lra).
    apply two_waves; unfold bound; [positive |].
    replace ((12 * _ - 12 * _) ^ 2) with (144 * y ^ 6 * (1 - s2) * (y ^ 2 * (1 - s2 / 3) - 1) ^ 2)
      by field [Ec].
    assert (0 <= (y ^ 2) ^ 5 * s2 ^ 3) by positive.
    generalize (Hy 6%nat) (Hy 7%nat) (Hy 8%nat) (Hys 3%nat) (Hys 4%nat) (Hys 5%nat). lra.
Qed.

Section Growth.
Context {M : nat -> R -> R} (HM : is_majorant M).

Lemma majorant_nonneg l y : 0 <= y -> 0 <= M l y.
Proof. intros Hy. apply (majorant_growth M HM l y 1); lra. Qed.

(* M_ℓ(y)/y² rises with y. *)
Lemma majorant_shrinks l y Y c : 0 < y -> 0 < Y -> y <= c * Y -> c <= 1 -> M l y <= c ^ 2 * M l Y.
Proof.
  intros Hy HY H Hc. assert (Hratio : 1 <= Y / y) by (apply le_div; nra).
  destruct (majorant_growth M HM l y (Y / y)) as (_ & Hgrow & _); [lra | easy |].
  replace (Y / y * y) with Y in Hgrow by (field; lra).
  through ((y / Y) ^ 2 * ((Y / y) ^ 2 * M l y)); [right; field; lra |].
  assert (y / Y <= c) by now apply div_le. assert (0 <= M l y) by (apply majorant_nonneg; lra).
  monotone.
Qed.

Lemma majorant_monotone l y Y : 0 < y <= Y -> M l y <= M l Y.
Proof. intros H. through (1 ^ 2 * M l Y); [apply majorant_shrinks |]; lra. Qed.

End Growth.
