(* The one-step theorem in its general form (step 4 of docs/proof.md). *)
From SpikeTheory Require Export Fejer.Interference.

Definition amplitude_rate (radius kappa : R) (T : nat -> R) :=
  radius / 2 + kappa * (T 0%nat + T 1%nat).

Definition location_rate (method : scheme) (radius kappa q : R) (T : nat -> R) :=
  let z := kappa * (T 1%nat + T 2%nat) in
  match method with
  | Adaptive => (radius + z) / (1 - radius)
  | Fixed _ => 1 - q * (1 - radius) * (1 - 2 / 5 * radius ^ 2 - z / sqrt (1 - radius ^ 2))
  end.

(* What the fixed scheme asks of A and q. *)
Definition admissible (r : nat) (truth : spikes) (method : scheme) (radius q : R) :=
  match method with
  | Adaptive => True
  | Fixed A => (1 + radius) * largest_amplitude r truth ^ 2 <= A ^ 2 /\
               0 <= q <= least_amplitude r truth ^ 2 / A ^ 2
  end.

Section OneStepTheorem.
Context {n r : nat} {truth : spikes} {radius kappa : R} {T : nat -> R}.
Hypotheses (Hn : (1 <= n)%nat) (Hr : (1 <= r)%nat) (Hleast : 0 < least_amplitude r truth).
Hypotheses (HT : bounds_neighbours n r truth radius T) (Hradius : radius < 1).
Hypothesis Hkappa : largest_amplitude r truth / least_amplitude r truth <= kappa.

Let s := scale n.
Let Hs : 0 < s := scale_pos n Hn.
Let HL := fejer_loss n r truth.
Let Hw := fejer_normalised n Hn.
Let nu i := fejer_frequency n i / s.
Let next method := step (loss n r truth) s method.

Section Spike.
Variables (theta : spikes) (j : nat).
Let e := error s r truth theta.
Hypotheses (He : e <= radius) (Hj : (j < r)%nat).
Let He0 : 0 <= e := error_nonneg Hs Hr Hleast theta.
Let Hbox := error_within Hs Hleast theta.

Lemma coupling_nonneg l : (l <= 2)%nat -> 0 <= kappa * (T l + T (S l)).
Proof.
  intros Hl. generalize (dynamic_range_ge Hr Hleast). intros.
  apply Rmult_le_pos; [lra |].
  apply Rplus_le_le_0_compat; apply (neighbours_nonneg HT); auto; (lra || lia).
Qed.

Lemma fejer_disturbance l : (l <= 2)%nat ->
  Cmod (cross (fun t => kernel (2 * n + 1) (fejer_weight n) nu l (s * t)) r truth theta j
        - noise_field (2 * n + 1) nu (fun _ => 0) l (s * location theta j))
  <= e * (kappa * (T l + T (S l))) * Cmod (amplitude truth j).
Proof.
  intros Hl. rewrite no_noise, (cross_ext _ (fun t => unit_kernel n l (s * t)))
    by (intros; now apply unit_kernel_real).
  eapply Rle_trans; [apply Cmod_minus_le |]. rewrite Cmod_0, Rplus_0_r.
  eapply Rle_trans; [apply (cross_terms Hn HT theta e); auto |].
  assert (0 <= T l /\ 0 <= T (S l)) as []
    by (split; apply (neighbours_nonneg HT); auto; (lra || lia)).
  through (e * (kappa * Cmod (amplitude truth j)) * (T l + T (S l))); [| lra].
  assert (Hlargest := largest_le Hleast kappa j Hkappa Hj). monotone.
Qed.

Lemma fejer_amplitude_step method :
  amplitude_within truth (next method theta) j (e * amplitude_rate radius kappa T).
Proof.
  eapply amplitude_within_weaken.
  - apply (amplitude_step HL Hs Hw theta j Hj e); [now apply Hbox | apply fejer_disturbance; lia].
  - unfold amplitude_rate. clearbody e He0. nra.
Qed.

Lemma fejer_location_step method q (rate := location_rate method radius kappa q T) :
  admissible r truth method radius q -> rate < 1 ->
  location_within s truth (next method theta) j (e * rate).
Proof.
  intros Hadmissible Hrate. destruct (Hbox j Hj) as [Hb Hu]. fold e in Hb, Hu.
  apply (amplitude_within_weaken _ _ _ _ radius) in Hb; [| easy].
  assert (Hpos := modulus_pos Hleast j Hj). assert (Hz := coupling_nonneg 1 ltac:(lia)).
  assert (HZ := fejer_disturbance 1 ltac:(lia)). assert (Hrange : 0 <= radius < 1) by lra.
  assert (Hphi : 1 - 2 / 5 * radius ^ 2
    <= 1 - moment (2 * n + 1) (fejer_weight n) nu 4 * e ^ 2 / 6).
  { generalize (fourth_moment n Hn) (fourth_moment_nonneg Hw). fold s nu. intros.
    through (1 - 12 / 5 * radius ^ 2 / 6); monotone. }
  assert (Hskew : forall u, Rabs (Im (kernel (2 * n + 1) (fejer_weight n) nu 1 u)) <= e * 0).
  { intros u. unfold nu, s. rewrite unit_kernel_real by easy. simpl. rewrite Rabs_R0. lra. }
  unfold rate, location_rate in *. set (z := kappa * _) in *. destruct method as [A |].
  - destruct Hadmissible as [HA Hq], (modulus_between r truth j Hj).
    assert (0 < (1 + radius) * Cmod (amplitude truth j) ^ 2 <= A ^ 2) as [? HAj].
    { split; [positive | eapply Rle_trans; [| exact HA]; monotone]. }
    eapply location_within_weaken; [apply (fixed_step HL Hs Hw theta j Hj radius e Hu _ 0 z
      Hpos Hrange Hb Hphi (Rle_refl 0) Hz (Hskew _) HZ A HAj) |].
    rewrite Rmult_0_r, Rplus_0_r. set (m := _ - z / _) in *.
    assert (0 <= q * (1 - radius)) by positive. assert (0 <= m) by (clearbody m; nra).
    assert (q <= Cmod (amplitude truth j) ^ 2 / A ^ 2) by (eapply Rle_trans; [apply Hq | monotone]).
    rewrite Rabs_pos_eq, Rmult_assoc by easy.
    replace (m - radius * m) with ((1 - radius) * m) by ring. monotone.
  - eapply location_within_weaken; [apply (adaptive_step HL Hs Hw theta j Hj radius e Hu _ 0 z
      Hpos Hrange Hb Hphi (Rle_refl 0) Hz (Hskew _) HZ); clear - Hrange; nra |].
    apply Rmult_le_compat_l; [easy |]. rewrite Rmax_left; [lra |].
    through ((radius + 2 / 5 * radius ^ 2) / (1 + radius)); [right; field; lra |].
    apply div_le; [lra |]. through (radius / 1 * (1 + radius)); [clear - Hrange; nra | monotone].
Qed.

End Spike.

Theorem one_step_theorem method q rho start
    (e := fun k => error s r truth (iterate n r truth method start k)) :
  admissible r truth method radius q -> e O <= radius ->
  amplitude_rate radius kappa T <= rho -> location_rate method radius kappa q T <= rho ->
  rho < 1 ->
  forall k, e (S k) <= rho * e k.
Proof.
  intros Hadmissible Hstart Hamplitudes Hlocations Hrho.
  apply (stays_in_ball (next method) (error s r truth) radius); [| | lra | easy].
  { now apply error_nonneg. }
  intros theta He. assert (He0 := error_nonneg Hs Hr Hleast theta).
  apply error_le; auto. intros j Hj. rewrite Rmult_comm. split.
  - eapply amplitude_within_weaken; [now apply fejer_amplitude_step | monotone].
  - eapply location_within_weaken;
      [apply (fejer_location_step theta j He Hj method q); auto; lra |].
    monotone.
Qed.

End OneStepTheorem.
