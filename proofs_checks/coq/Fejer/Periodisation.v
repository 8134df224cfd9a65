(* From the circle to the line (step 1 of docs/proof.md). Doubling the circle J times writes
   F_N^(ℓ)(t) as a sum over the copies t + p, and each is then close to its value on the line. *)
From SpikeTheory Require Export Fejer.Majorants.

Definition fractional (t : R) := forall p : Z, t + IZR p <> 0.

Lemma INR_two_power J : INR (2 ^ J) = 2 ^ J.
Proof. now rewrite pow_INR. Qed.

Lemma fractional_sine t p J : fractional t -> sin (PI * (t + INR p) / 2 ^ J) <> 0.
Proof.
  intros Ht E. apply sin_eq_0_0 in E as [k E]. apply (Ht (Z.of_nat p - k * Z.of_nat (2 ^ J))%Z).
  rewrite minus_IZR, mult_IZR, <- !INR_IZR_INZ, INR_two_power.
  replace (IZR k) with (IZR k * PI / PI) by (field; positive). rewrite <- E. field. positive.
Qed.

Lemma profile_unrolled l m t phase J : 0 < m -> fractional t ->
  profile l m (PI * t) phase =
  Sum (2 ^ J) (fun p => profile l (2 ^ J * m) (PI * (t + INR p) / 2 ^ J) phase).
Proof.
  intros Hm Ht. induction J as [| J ->].
  - simpl. rewrite Rplus_0_l. f_equal; field.
  - replace (2 ^ S J)%nat with (2 ^ J + 2 ^ J)%nat by (simpl; lia).
    rewrite Sum_append, <- Sum_plus. apply Sum_ext. intros p _.
    generalize (fractional_sine t p J Ht).
    replace (PI * (t + INR p) / 2 ^ J) with (2 * (PI * (t + INR p) / 2 ^ S J))
      by (simpl; field; positive).
    intros Hsine. rewrite profile_doubling, plus_INR, INR_two_power by (easy || positive).
    f_equal; f_equal; simpl; field; positive.
Qed.

Lemma cosecant_bound z :
  0 < Rabs z <= 2 -> 0 < Rabs (sin z) /\ / Rabs (sin z) <= (1 + z ^ 2) / Rabs z.
Proof.
  intros Hz. assert (H := Rle_trans _ _ _ (proj1 (sin_taylor z)) (Rle_abs _)).
  rewrite Rabs_mult in H. replace (z ^ 4) with ((z ^ 2) ^ 2) in H by ring. rewrite <- pow2_abs in *.
  set (x := Rabs z) in *. set (y := Rabs (sin z)) in *. clearbody x y.
  assert (Hy : x - x ^ 3 / 6 <= y) by (apply Rmult_le_reg_l with x; lra).
  assert (0 <= 4 - x ^ 2) by (clear - Hz; nra).
  assert (0 <= x * (4 - x ^ 2) /\ 0 <= x ^ 3 * (4 - x ^ 2) /\ 0 <= x ^ 3) by positive.
  split; [lra |]. apply le_div; [lra |]. rewrite Rmult_comm. apply div_le; [lra |].
  through ((1 + x ^ 2) * (x - x ^ 3 / 6)); monotone.
Qed.

Lemma power_near_one v k : 0 <= v <= 4 -> (1 + v) ^ k <= 1 + 6 ^ k * v.
Proof.
  intros Hv. induction k as [| k IH]; simpl; [lra |].
  through ((1 + v) * (1 + 6 ^ k * v)); [monotone |].
  assert (1 <= 6 ^ k) by (apply pow_R1_Rle; lra).
  assert (0 <= 6 ^ k * v * (4 - v) /\ 0 <= (6 ^ k - 1) * v) by positive. lra.
Qed.

(* The copies of t that lie within 2^J of the origin are t + [copy t J p], for p < 2^(J+1). *)
Definition copy (t : R) (J p : nat) : Z := 1 - up t - Z.of_nat (2 ^ J) + Z.of_nat p.

Lemma copy_range t J p : (p < 2 ^ S J)%nat -> Rabs (t + IZR (copy t J p)) <= 2 ^ J.
Proof.
  intros Hp. apply le_INR in Hp. rewrite S_INR, INR_two_power in Hp. cbn [pow] in Hp.
  unfold copy. rewrite plus_IZR, !minus_IZR, <- !INR_IZR_INZ, INR_two_power.
  apply Rabs_le. generalize (archimed t) (pos_INR p). lra.
Qed.

Section Periodisation.
Context {M : nat -> R -> R} (HM : is_majorant M).
Variables (l : nat) (delta : R).
Hypothesis Hdelta : 0 < delta.

(* On a circle of length m, the point x is within O(1/m²) of obeying the line's majorant. *)
Lemma long_circle : exists c, 0 <= c /\ forall m x phase, delta <= Rabs x <= m / 2 ->
  Rabs (profile l m (PI * x / m) phase) <= M l (/ (PI * Rabs x)) + c / m ^ 2.
Proof.
  pose (top := M l (/ (PI * delta))). assert (0 <= top) by (apply (majorant_nonneg HM); positive).
  exists (6 ^ 8 * (PI * delta) ^ 2 * top). split; [positive |]. intros m x phase Hx.
  set (z := PI * x / m). set (y := / (PI * Rabs x)). assert (0 < y) by (unfold y; positive).
  assert (Ez : Rabs z = PI * Rabs x / m).
  { unfold z. rewrite Rabs_div, abs_scale, (Rabs_pos_eq m); positive. }
  assert (Hz : 0 < Rabs z <= 2).
  { rewrite Ez. split; [positive |]. apply div_le; [lra |]. generalize PI_4. intros.
    through (4 * (m / 2)); monotone. }
  destruct (cosecant_bound z Hz) as [Hsine Hcosecant].
  assert (Hy : M l y <= (delta / Rabs x) ^ 2 * top).
  { apply (majorant_shrinks HM); try positive;
      [right; unfold y; field; positive | apply div_le; lra]. }
  destruct (majorant_growth M HM l y (1 + z ^ 2)) as (? & _ & Hgrow);
    [lra | generalize (pow2_ge_0 z); lra |].
  eapply Rle_trans; [apply (majorant_bounds M HM) |]. through (M l ((1 + z ^ 2) * y)).
  { rewrite Rabs_inv, abs_scale, Rinv_mult by lra. apply (majorant_monotone HM).
    split; [positive |].
    through (/ m * ((1 + z ^ 2) / Rabs z));
      [monotone | right; rewrite Ez; unfold y; field; positive]. }
  assert ((1 + z ^ 2) ^ 8 <= 1 + 6 ^ 8 * z ^ 2).
  { apply power_near_one. generalize (square_le z 2 (proj2 Hz)) (pow2_ge_0 z). lra. }
  through ((1 + 6 ^ 8 * z ^ 2) * M l y); [eapply Rle_trans; [exact Hgrow | monotone] |].
  through (M l y + 6 ^ 8 * z ^ 2 * M l y); [lra |]. apply Rplus_le_compat_l.
  through (6 ^ 8 * z ^ 2 * ((delta / Rabs x) ^ 2 * top)); [monotone |].
  right. rewrite <- (pow2_abs z), Ez. field. lra.
Qed.

Theorem periodisation n (m := INR n + 1) : (l <= 3)%nat -> exists c, forall t J,
  (forall p, delta <= m * Rabs (t + IZR p)) ->
  Rabs (F n l t) <=
  (PI * m) ^ l
  * (Sum (2 ^ S J) (fun p => M l (/ (PI * (m * Rabs (t + IZR (copy t J p)))))) + c / 2 ^ J).
Proof.
  intros Hl. assert (Hm : 0 < m) by apply samples_pos.
  destruct long_circle as (c & Hc & Hlong). exists (c / (2 * m ^ 2)). intros t J Ht.
  pose (start := t + IZR (copy t J 0)).
  assert (Hstart : fractional start).
  { intros p E. specialize (Ht (copy t J 0 + p)%Z).
    rewrite plus_IZR, <- Rplus_assoc in Ht. fold start in Ht. rewrite E, Rabs_R0 in Ht. lra. }
  rewrite <- (F_periodic n l t (copy t J 0)). fold start. rewrite F_closed_form; [| easy |].
  2: { replace (PI * start) with (PI * (start + INR 0) / 2 ^ 0) by (simpl; field).
       now apply fractional_sine. }
  unfold closed_form. fold m. rewrite abs_scale by positive. apply Rmult_le_compat_l; [positive |].
  rewrite (profile_unrolled l m start _ (S J)) by easy. eapply Rle_trans; [apply Sum_abs |].
  replace (c / (2 * m ^ 2) / 2 ^ J) with (Sum (2 ^ S J) (fun _ => c / (2 ^ S J * m) ^ 2))
    by (rewrite Sum_const, INR_two_power; simpl; field; positive).
  rewrite <- Sum_plus. apply Sum_le. intros p Hp.
  replace (start + INR p) with (t + IZR (copy t J p))
    by (unfold start, copy; rewrite !plus_IZR, <- !INR_IZR_INZ; simpl INR; ring).
  generalize (Ht (copy t J p)) (copy_range t J p Hp). generalize (t + IZR (copy t J p)).
  intros x ? ?.
  replace (PI * x / 2 ^ S J) with (PI * (m * x) / (2 ^ S J * m)) by (field; positive).
  rewrite <- (abs_scale m) by lra. apply Hlong. rewrite abs_scale by lra. cbn [pow]. nra.
Qed.

End Periodisation.
