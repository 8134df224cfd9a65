(* The one-step theorem for any weights and any noise (section 1 of docs/any-psf.md). *)
From SpikeTheory Require Export AnyWeights.Weights.

(* The least of (1 + x)m over |x| ≤ B rises with m. *)
Lemma least_pull_monotone B m m' : 0 <= B <= 1 -> m <= m' -> m - B * Rabs m <= m' - B * Rabs m'.
Proof. intros. split_Rabs; nra. Qed.

Section BoxStep.
Context {N : nat} {g : nat -> C} {r : nat} {truth theta : spikes} {noise : nat -> C}.
Context {a_min kappa B U lambda m3 : R} {S eta : nat -> R}.
Hypotheses (Hg : two_nonzero N g) (Hmin : 0 < a_min).
Hypothesis Hmoduli : forall j, (j < r)%nat -> a_min <= Cmod (amplitude truth j) <= kappa * a_min.
Hypotheses (HB : 0 < B < 1) (HU : 0 < U) (Hlambda : 0 <= lambda <= 1) (Hm3 : 0 <= m3).

Let s := bandwidth N g.
Hypothesis Hbox : forall j, (j < r)%nat ->
  amplitude_within truth theta j (lambda * B) /\ location_within s truth theta j (lambda * U).

(* The hypotheses (neighbours), (noise) and (skew), at spike j. *)
Variable j : nat.
Hypothesis Hj : (j < r)%nat.
Let seen l source i := any_kernel N g l (s * (location theta j - location source i)).
Let u := s * (location theta j - location truth j).
Hypothesis Hbounds : forall l, (l <= 1)%nat ->
  0 <= S l /\
  Others r j (fun i => lambda * B * Cmod (seen l theta i) + Cmod (seen l theta i - seen l truth i))
  <= lambda * S l /\
  0 <= eta l /\
  Cmod (any_noise N g noise l (s * location theta j)) <= lambda * eta l * Cmod (amplitude truth j).
Hypothesis Hskew : Rabs (Im (any_kernel N g 1 u)) <= m3 * u ^ 2 / 2.

Let f := kernel N (share N g) (unit_frequency N g).
Let next method := any_step N g r truth noise method theta.
Let phi := 1 - unit_moment N g 4 * U ^ 2 / 6.
Let z kappa := (kappa * S 1 + eta 1) / U.
Let chi := m3 * B * U / 2.
Let margin kappa := phi - (z kappa + chi) / sqrt (1 - B ^ 2).

Let HL := any_loss_is_loss Hg r truth noise.
Let Hs := bandwidth_pos Hg.
Let Hw := any_normalised Hg.

Let modulus := Cmod (amplitude truth j).
(* The dynamic range as spike j sees it. *)
Let kappa_j := kappa * a_min / modulus.

Lemma own_range : 0 < modulus /\ 0 <= kappa_j <= kappa.
Proof.
  destruct (Hmoduli j Hj) as [Hlow Hhigh]. fold modulus in Hlow, Hhigh. assert (1 <= kappa) by nra.
  repeat split; [lra | unfold kappa_j; positive | apply div_le; nra].
Qed.

Lemma disturbance l : (l <= 1)%nat ->
  Cmod (cross (fun t => f l (s * t)) r truth theta j
        - noise_field N (unit_frequency N g) (@weighted_noise N g noise) l (s * location theta j))
  <= lambda * (kappa_j * S l + eta l) * modulus.
Proof.
  intros (_ & Hneighbours & _ & Hnoise)%Hbounds. destruct own_range as (? & ? & ?).
  eapply Rle_trans; [apply Cmod_minus_le |].
  through (kappa * a_min * (lambda * S l) + lambda * eta l * modulus);
    [| right; unfold kappa_j; field; lra].
  apply Rplus_le_compat; [| now rewrite <- oscillation_is_field].
  eapply Rle_trans; [| apply Rmult_le_compat_l; [positive | exact Hneighbours]].
  rewrite <- Others_scale. apply COthers_norm. intros i Hi _. unfold seen.
  rewrite !any_kernel_is_kernel. fold f s. eapply Rle_trans; [apply moved_product |].
  destruct (Hbox i Hi) as [Hb _], (Hmoduli i Hi). rewrite Rmult_plus_distr_l, <- Rmult_assoc.
  assert (Cmod (amplitude theta i - amplitude truth i) <= kappa * a_min * (lambda * B)).
  { rewrite Rmult_comm. eapply Rle_trans; [exact Hb | monotone]. }
  monotone.
Qed.

Theorem any_amplitude_step method :
  amplitude_within truth (next method) j (lambda * (U ^ 2 / 2 + kappa * S 0 + eta 0)).
Proof.
  destruct own_range as (? & ? & ?), (Hbounds 0) as [? _]; [lia |]. eapply amplitude_within_weaken.
  - apply (amplitude_step HL Hs Hw theta j Hj (lambda * U)); [now apply Hbox |].
    apply disturbance. lia.
  - assert (0 <= lambda * (1 - lambda) * U ^ 2 /\ 0 <= lambda * (kappa - kappa_j) * S 0)
      by positive.
    lra.
Qed.

(* The hypotheses of a location's step in Descent/OneStep.v. *)
Lemma location_hypotheses (V := lambda * U) :
  location_within s truth theta j V /\ amplitude_within truth theta j B /\
  phi <= 1 - unit_moment N g 4 * V ^ 2 / 6 /\ 0 <= z kappa_j <= z kappa /\
  Rabs (Im (f 1 u)) <= V * (m3 * U / 2) /\
  lambda * (kappa_j * S 1 + eta 1) = V * z kappa_j.
Proof.
  destruct own_range as (? & ? & ?), (Hbounds 1) as (? & _ & ? & _), (Hbox j Hj) as [Hb Hu];
    [lia |].
  assert (0 <= V <= U) by (unfold V; nra). fold V in Hu. unfold z. repeat split.
  - exact Hu.
  - apply (amplitude_within_weaken _ _ _ _ _ Hb). nra.
  - assert (0 <= unit_moment N g 4) by apply (fourth_moment_nonneg Hw). unfold phi. monotone.
  - positive.
  - monotone.
  - unfold f. rewrite <- any_kernel_is_kernel. eapply Rle_trans; [exact Hskew |].
    apply square_le in Hu. fold u in Hu. through (m3 * (V * U) / 2); [| lra].
    assert (V ^ 2 <= V * U) by nra.
    monotone.
  - unfold V. field. lra.
Qed.

Theorem any_adaptive_step : 0 <= phi ->
  location_within s truth (next Adaptive) j
    (lambda * U * (Rmax (B / (1 - B)) (1 - phi / (1 + B)) + z kappa / (1 - B) + chi / (1 - B ^ 2))).
Proof.
  intros Hphi. destruct own_range, location_hypotheses as (? & ? & ? & ? & ? & E).
  eapply location_within_weaken.
  - apply (adaptive_step HL Hs Hw theta j Hj B (lambda * U)) with
      (phi0 := phi) (k := m3 * U / 2) (z := z kappa_j); try easy; try positive.
    rewrite <- E. now apply disturbance.
  - apply Rmult_le_compat_l; [positive |].
    assert (z kappa_j / (1 - B) <= z kappa / (1 - B)) by monotone. unfold chi. lra.
Qed.

Variable A : R.
Hypothesis HA : (1 + B) * modulus ^ 2 <= A ^ 2.

Lemma own_fixed_step (m := margin kappa_j) :
  0 < A ^ 2 /\ modulus ^ 2 / A ^ 2 * (1 + B) <= 1 /\
  location_within s truth (next (Fixed A)) j
    (lambda * U * (1 - modulus ^ 2 / A ^ 2 * (m - B * Rabs m))).
Proof.
  destruct own_range, location_hypotheses as (? & ? & ? & ? & ? & E), (Hmoduli j Hj).
  assert (0 < (1 + B) * modulus ^ 2) by positive.
  repeat split; [lra | through ((1 + B) * modulus ^ 2 / A ^ 2); [| apply div_le]; lra |].
  unfold m, margin. replace chi with (B * (m3 * U / 2)) by (unfold chi; lra).
  apply (fixed_step HL Hs Hw theta j Hj B (lambda * U)); try easy; try positive.
  rewrite <- E. now apply disturbance.
Qed.

Theorem any_fixed_step q (m := margin kappa) : 0 <= q <= a_min ^ 2 / A ^ 2 ->
  location_within s truth (next (Fixed A)) j (lambda * U * Rmax (1 - q * (1 - B) * m) (1 - m)).
Proof.
  intros Hq. destruct own_fixed_step as (? & Hv & Hstep), (Hmoduli j Hj).
  apply (location_within_weaken _ _ _ _ _ _ Hstep), Rmult_le_compat_l; [positive |].
  assert (0 < 1 - B ^ 2) by (clear - HB; nra).
  assert (Hm : m <= margin kappa_j).
  { destruct location_hypotheses as (_ & _ & _ & [_ ?] & _). unfold m, margin. monotone. }
  apply (least_pull_monotone B) in Hm; [| lra].
  assert (Hqv : q <= modulus ^ 2 / A ^ 2) by (eapply Rle_trans; [apply Hq | monotone]).
  set (v := modulus ^ 2 / A ^ 2) in *. through (1 - v * (m - B * Rabs m)); [monotone |].
  clearbody v m. clear - Hq Hqv Hv HB. destruct (Rle_dec 0 m).
  - rewrite Rabs_pos_eq by easy. eapply Rle_trans; [| apply Rmax_l].
    assert (0 <= (v - q) * (1 - B) * m) by positive. lra.
  - rewrite Rabs_left by lra. eapply Rle_trans; [| apply Rmax_r]. nra.
Qed.

(* Under this condition no spike fares worse than one of modulus a_min. *)
Theorem any_weakest_step (m := margin kappa) (a := kappa * S 1 / U / sqrt (1 - B ^ 2)) :
  0 <= 2 * m + a ->
  location_within s truth (next (Fixed A)) j
    (lambda * U * (1 - a_min ^ 2 / A ^ 2 * (m - B * Rabs m))).
Proof.
  intros Hleads. destruct own_fixed_step as (HA2 & _ & Hstep), (Hmoduli j Hj), own_range.
  apply (location_within_weaken _ _ _ _ _ _ Hstep), Rmult_le_compat_l; [positive |].
  assert (0 < 1 - B ^ 2) by (clear - HB; nra). destruct (Hbounds 1) as [? _]; [easy |].
  pose (t := modulus / a_min). assert (1 <= t) by (apply le_div; unfold modulus; lra).
  assert (Hm : m <= t ^ 2 * margin kappa_j).
  { assert (0 <= a) by (unfold a; positive).
    replace (t ^ 2 * _) with (m + (t - 1) * (2 * m + a) + (t - 1) ^ 2 * (m + a))
      by (unfold m, margin, z, a, kappa_j, t; field; positive).
    assert (0 <= (t - 1) * (2 * m + a) /\ 0 <= (t - 1) ^ 2 * (m + a)) by positive. lra. }
  apply (least_pull_monotone B) in Hm; [| lra]. rewrite abs_scale in Hm by positive.
  replace (modulus ^ 2) with (a_min ^ 2 * t ^ 2) by (unfold t; field; lra).
  apply (Rmult_le_compat_l (a_min ^ 2 / A ^ 2)) in Hm; [lra | positive].
Qed.

End BoxStep.
