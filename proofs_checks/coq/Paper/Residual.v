(* Lemma 7, with the spike's own term added (step 5 of docs/proof.md). *)
From SpikeTheory Require Export Paper.Summation Fejer.Interference.

(* A neighbour is at P among the moved spikes and at Q among the true ones. Its marker is the nearer
   of P and of Q brought β towards the origin. *)
Definition nearer (beta P Q : R) := if Rle_dec 0 Q then Rmin P (Q - beta) else Rmax P (Q + beta).

Lemma nearer_bounds alpha beta X P Q x own other :
  2 * beta < alpha -> alpha <= Rabs Q -> X <= Rabs P -> Rabs own <= beta -> Rabs other <= beta ->
  P = Q + own - other -> lies_between P (Q + own) x ->
  Rmin X (alpha - beta) <= Rabs (nearer beta P Q) <= Rabs x.
Proof.
  intros ? HQ HP ?%Rabs_le_between ?%Rabs_le_between ? Hx. unfold nearer, lies_between in *.
  generalize (Rmin_l X (alpha - beta)) (Rmin_r X (alpha - beta)).
  generalize (Rmin X (alpha - beta)).
  intros h ? ?. unfold Rmin, Rmax. repeat destruct Rle_dec; split_Rabs; lra.
Qed.

Lemma nearer_apart alpha beta h P Q P' Q' :
  0 <= beta -> 2 * beta < alpha -> h <= alpha - beta ->
  alpha <= Rabs Q -> alpha <= Rabs Q' -> alpha <= Rabs (Q - Q') ->
  h <= Rabs P -> h <= Rabs (P - P') ->
  Rabs (P - Q) <= 2 * beta -> Rabs (P' - Q') <= 2 * beta -> Rabs (P - P' - (Q - Q')) <= 2 * beta ->
  h <= Rabs (nearer beta P Q - nearer beta P' Q').
Proof.
  intros ? ? ? ?%abs_cases ?%abs_cases ?%abs_cases ?%abs_cases ?%abs_cases.
  intros ?%Rabs_le_between ?%Rabs_le_between ?%Rabs_le_between.
  unfold nearer, Rmin, Rmax. repeat destruct Rle_dec; split_Rabs; lra.
Qed.

Section Residual.
Context {n r : nat} {truth theta : spikes} {alpha beta Delta : R} {j : nat}.
Let m := INR n + 1.
Let X := m * Delta.
Hypotheses (Hj : (j < r)%nat) (Htruth : separated n r (location truth) alpha).
Hypothesis Htheta : is_separation r theta Delta.
Hypotheses (Hnear : m * location_distance r truth theta <= beta) (Hbeta : beta < alpha / 2).
Let Hm : 0 < m := samples_pos n.
Let Hsep : separated n r (location theta) X := separation_separated n r theta Delta Htheta.
Let shift i := m * (location theta i - location truth i).

Lemma shift_le i : (i < r)%nat -> Rabs (shift i) <= beta.
Proof.
  intros Hi%(location_distance_ge r truth theta). unfold shift. rewrite abs_scale by lra. nra.
Qed.

Theorem moving_sum l xi : (l <= 3)%nat ->
  (forall i, (i < r)%nat -> lies_between (location theta i) (location truth i) (xi i)) ->
  Others r j (fun i => Rabs (F n l (location theta j - xi i)))
  <= summation_constant l alpha beta * m ^ l / X ^ 2.
Proof.
  intros Hl Hxi. assert (0 < X) by (destruct Htheta; unfold X; positive).
  assert (0 <= beta) by (eapply Rle_trans; [apply Rabs_pos | apply (shift_le j Hj)]).
  assert (0 <= summation_constant l alpha beta) by now apply summation_constant_nonneg.
  destruct (le_lt_dec 2 r) as [Hr |]; [| rewrite Others_alone by lia; positive].
  destruct (Rle_dec alpha X).
  { apply (summation n r (location theta)); auto. intros i Hi _. fold m.
    rewrite <- abs_scale by lra.
    generalize (shift_le i Hi). intros Hshift%Rabs_le_between. apply Rabs_le.
    unfold shift in Hshift.
    destruct (Hxi i Hi); nra. }
  assert (alpha - 2 * beta <= X).
  { apply (separation_greatest n r theta); auto. now apply (separated_shift n r truth). }
  pose (h := Rmin X (alpha - beta)).
  assert (alpha - 2 * beta <= h /\ h <= X /\ h <= alpha - beta) as (? & ? & ?).
  { unfold h, Rmin. destruct Rle_dec; lra. }
  through (m ^ l * line_sum plain l h 0).
  2: { through (m ^ l * (summation_constant l alpha beta / X ^ 2)); [| lra].
       apply Rmult_le_compat_l, within_constants; try positive.
       unfold h, Rmin. destruct Rle_dec; [assert (0 <= X ^ 2 * beta) by positive; lra |].
       through (alpha ^ 2 * (alpha - 2 * beta)); [monotone |].
       assert (0 <= alpha * beta ^ 2) by positive. lra. }
  pose (P := position n (location theta) j). pose (Q := position n (location truth) j).
  assert (E : forall i p, P i p = Q i p + shift j - shift i).
  { intros. unfold P, Q, position, shift, m. ring. }
  apply (sum_on_the_line plain_majorant n r j l h 0 _ Hl ltac:(lra)
           (fun i p => nearer beta (P i p) (Q i p))).
  - intros i p Hi Hij. fold m. rewrite Rplus_0_r, <- abs_scale by lra.
    apply (nearer_bounds alpha beta X _ _ _ (shift j) (shift i)); auto using shift_le; [lra | ..].
    1, 2: now apply (position_away n r).
    unfold P, Q, position, shift. fold m. destruct (Hxi i Hi); [right | left]; nra.
  - intros i p i' p' Hi ? Hi' ? ?.
    generalize (shift_le j Hj) (shift_le i Hi) (shift_le i' Hi').
    intros ?%Rabs_le_between ?%Rabs_le_between ?%Rabs_le_between.
    apply (nearer_apart alpha); try lra.
    1, 2: now apply (position_away n r).
    1: now apply (positions_apart n r).
    1: through X; [easy | now apply (position_away n r)].
    1: through X; [easy | now apply (positions_apart n r)].
    all: rewrite !E; apply Rabs_le; lra.
Qed.

(* The right side of (70), as printed but for C_3. *)
Let printed l :=
  (summation_constant l alpha beta * amplitude_distance r truth theta
   + summation_constant (S l) alpha beta * largest_amplitude r truth
     * (m * location_distance r truth theta)) * m ^ l / X ^ 2.
Let delta := location theta j - location truth j.

Lemma residual_le l : (l <= 2)%nat ->
  Cmod (residual n r truth theta l j)
  <= Cmod (amplitude theta j * F n l 0 - amplitude truth j * F n l delta) + printed l.
Proof.
  intros Hl. rewrite residual_own_and_cross by easy.
  eapply Rle_trans; [apply Cmod_triangle | apply Rplus_le_compat_l]. eapply Rle_trans.
  - apply (cross_le (F n l) (F n (S l)) r truth theta j (amplitude_distance r truth theta)
             (largest_amplitude r truth) (location_distance r truth theta)).
    + apply F_derivative.
    + eapply Rle_trans; [apply Cmod_ge_0 | apply amplitude_distance_ge, Hj].
    + eapply Rle_trans; [apply Cmod_ge_0 | apply modulus_between, Hj].
    + eapply Rle_trans; [apply Rabs_pos | apply location_distance_ge, Hj].
    + intros i Hi. repeat split;
        [apply amplitude_distance_ge | apply modulus_between | apply location_distance_ge]; easy.
    + intros xi Hxi. split; apply moving_sum; auto; lia.
  - unfold printed. rewrite <- (tech_pow_Rmult m l). lra.
Qed.

Hypothesis Hn : (1 <= n)%nat.
Let s := scale n.

Theorem first_residual :
  Cmod (residual n r truth theta 1 j) <= s ^ 2 * Cmod (amplitude truth j) * Rabs delta + printed 1.
Proof.
  eapply Rle_trans; [apply residual_le; lia | apply Rplus_le_compat_r].
  destruct (F_at_zero n) as (_ & -> & _). assert (0 < s) by now apply scale_pos.
  eapply Rle_trans; [apply Cmod_minus_le |].
  rewrite !Cmod_mult, Cmod_0, Cmod_R, (F_rescaled n Hn). fold s.
  rewrite abs_scale by positive.
  assert (Hslope := unit_slope_size n Hn (s * delta)). rewrite abs_scale in Hslope by lra.
  through (Cmod (amplitude theta j) * 0 + Cmod (amplitude truth j) * (s ^ 1 * (s * Rabs delta)));
    monotone.
Qed.

Theorem second_residual :
  Cmod (residual n r truth theta 2 j)
  <= s ^ 2 * Cmod (amplitude theta j - amplitude truth j)
     + 6 / 5 * s ^ 4 * Cmod (amplitude truth j) * delta ^ 2 + printed 2.
Proof.
  eapply Rle_trans; [apply residual_le; lia | apply Rplus_le_compat_r].
  eapply Rle_trans; [apply moved_product |].
  rewrite <- RtoC_minus, !Cmod_R, curvature_at_zero, (F_rescaled n Hn), Rabs_Ropp. fold s.
  replace (- s ^ 2 - _) with (s ^ 2 * (- unit_kernel n 2 (s * delta) - 1)) by ring.
  assert (Rabs (- unit_kernel n 2 (s * delta) - 1) <= 6 / 5 * (s * delta) ^ 2).
  { apply Rabs_le. generalize (unit_curvature n Hn (s * delta)). lra. }
  rewrite abs_scale, (Rabs_pos_eq (s ^ 2)) by positive.
  through (Cmod (amplitude theta j - amplitude truth j) * s ^ 2
           + Cmod (amplitude truth j) * (s ^ 2 * (6 / 5 * (s * delta) ^ 2))); monotone.
Qed.

End Residual.
