(* The weighted error as a box about the truth, and the induction over the steps. *)
From SpikeTheory Require Export Tools.Complex.

(* Spike j is in the box |b_j| ≤ B, |u_j| ≤ U about the truth. *)
Definition amplitude_within (truth theta : spikes) (j : nat) (B : R) :=
  Cmod (amplitude theta j - amplitude truth j) <= B * Cmod (amplitude truth j).
Definition location_within (s : R) (truth theta : spikes) (j : nat) (U : R) :=
  Rabs (s * (location theta j - location truth j)) <= U.

Lemma amplitude_within_weaken truth theta j B B' :
  amplitude_within truth theta j B -> B <= B' -> amplitude_within truth theta j B'.
Proof. intros H HB. eapply Rle_trans; [exact H | monotone]. Qed.

Lemma location_within_weaken s truth theta j U U' :
  location_within s truth theta j U -> U <= U' -> location_within s truth theta j U'.
Proof. apply Rle_trans. Qed.

(* a_j = a⋆_j (1 + x + iy), with x + iy in the disc of radius B. *)
Lemma relative_amplitude truth theta j B :
  0 < Cmod (amplitude truth j) -> amplitude_within truth theta j B ->
  exists x y,
    amplitude theta j = (amplitude truth j * ((1 + x)%R, y))%C /\ x ^ 2 + y ^ 2 <= B ^ 2.
Proof.
  intros Hpos H. pose (b := ((amplitude theta j - amplitude truth j) / amplitude truth j)%C).
  assert (Hnonzero := proj2 (Cmod_gt_0 _) Hpos). exists (Re b), (Im b). split.
  - replace (1 + Re b, Im b) with (1 + b)%C by (clearbody b; by_components). unfold b. now field.
  - rewrite <- Cmod_squared. apply pow_incr. split; [positive |].
    unfold b. rewrite Cmod_div by easy. now apply div_le.
Qed.

Lemma amplitude_range truth theta j B : amplitude_within truth theta j B ->
  (1 - B) * Cmod (amplitude truth j) <= Cmod (amplitude theta j)
  <= (1 + B) * Cmod (amplitude truth j).
Proof.
  unfold amplitude_within. generalize (amplitude theta j) (amplitude truth j). intros a b.
  generalize (Cmod_triangle (a - b) b) (Cmod_minus_le a (a - b)).
  replace (a - b + b)%C with a by ring. replace (a - (a - b))%C with b by ring. lra.
Qed.

Lemma modulus_between r truth j : (j < r)%nat ->
  least_amplitude r truth <= Cmod (amplitude truth j) <= largest_amplitude r truth.
Proof.
  intros Hj. split; [apply (Min_le r (fun l => Cmod (amplitude truth l))) |
                     apply (Max_ge r (fun l => Cmod (amplitude truth l)))]; easy.
Qed.

Section Error.
Context {s : R} {r : nat} {truth : spikes}.
Hypotheses (Hs : 0 < s) (Hr : (1 <= r)%nat) (Hleast : 0 < least_amplitude r truth).

Lemma modulus_pos j : (j < r)%nat -> 0 < Cmod (amplitude truth j).
Proof. intros Hj. generalize (modulus_between r truth j Hj). lra. Qed.

Lemma error_within theta j (e := error s r truth theta) : (j < r)%nat ->
  amplitude_within truth theta j e /\ location_within s truth theta j e.
Proof.
  intros Hj. unfold amplitude_within, location_within.
  rewrite abs_scale, <- Rle_div_l by (lra || now apply modulus_pos).
  split; (eapply Rle_trans; [| apply Max_ge, Hj]); [apply Rmax_l | apply Rmax_r].
Qed.

Lemma error_le theta e :
  (forall j, (j < r)%nat ->
     amplitude_within truth theta j e /\ location_within s truth theta j e) ->
  error s r truth theta <= e.
Proof.
  intros H. apply Max_le; [easy |]. intros j Hj. destruct (H j Hj) as [Hb Hu].
  apply Rmax_lub; [apply div_le; auto using modulus_pos | now rewrite <- abs_scale by lra].
Qed.

Lemma error_nonneg theta : 0 <= error s r truth theta.
Proof. eapply Rle_trans; [apply Rabs_pos | apply (error_within theta 0 Hr)]. Qed.

(* The dynamic range κ. *)
Lemma dynamic_range_ge : 1 <= largest_amplitude r truth / least_amplitude r truth.
Proof. apply le_div; [easy |]. generalize (modulus_between r truth 0 Hr). lra. Qed.

Lemma largest_le kappa j : largest_amplitude r truth / least_amplitude r truth <= kappa ->
  (j < r)%nat -> largest_amplitude r truth <= kappa * Cmod (amplitude truth j).
Proof.
  clear Hr. intros H%Rle_div_l Hj; [| easy]. destruct (modulus_between r truth j Hj).
  assert (1 <= kappa) by nra. nra.
Qed.

End Error.

(* A map that contracts the error throughout a ball never leaves it. *)
Theorem stays_in_ball {X} (next : X -> X) (e : X -> R) radius rho start :
  (forall x, 0 <= e x) -> (forall x, e x <= radius -> e (next x) <= rho * e x) ->
  rho <= 1 -> e start <= radius ->
  forall k, e (Nat.iter (S k) next start) <= rho * e (Nat.iter k next start).
Proof.
  intros He Hstep Hrho Hstart k. apply Hstep. induction k as [| k IH]; [easy |].
  generalize (Hstep _ IH) (He (Nat.iter k next start)). simpl. nra.
Qed.

Lemma geometric_decay (e : nat -> R) rho : 0 <= rho ->
  (forall k, e (S k) <= rho * e k) -> forall k, e k <= rho ^ k * e O.
Proof.
  intros Hrho H. induction k as [| k IH]; simpl; [lra |].
  through (rho * e k); [easy | rewrite Rmult_assoc; monotone].
Qed.
