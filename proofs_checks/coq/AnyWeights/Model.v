(* What the one-step theorem for any weights speaks of, beside Definitions.v. The notation is that
   of docs/any-psf.md. The amplitudes of [spikes] are the demodulated ones here. *)
From SpikeTheory Require Export Definitions.

Section Weights.
(* The weight g_i belongs to the frequency k = i - ⌊N/2⌋, for i = 0, ..., N - 1. *)
Variables (N : nat) (g : nat -> C).
Definition frequency (i : nat) := INR i - INR (N / 2).

Definition two_nonzero := exists i i', (i < i' < N)%nat /\ 0 < Cmod (g i) /\ 0 < Cmod (g i').

(* ‖g‖², w, c, s, ν, μ_p and Σ w|ν|^p. *)
Definition energy := Sum N (fun i => Cmod (g i) ^ 2).
Definition share (i : nat) := Cmod (g i) ^ 2 / energy.
Definition centre := Sum N (fun i => share i * frequency i).
Definition bandwidth := 2 * PI * sqrt (Sum N (fun i => share i * (frequency i - centre) ^ 2)).
Definition unit_frequency (i : nat) := 2 * PI * (frequency i - centre) / bandwidth.
Definition unit_moment (p : nat) := Sum N (fun i => share i * unit_frequency i ^ p).
Definition absolute_moment (p : nat) := Sum N (fun i => share i * Rabs (unit_frequency i) ^ p).

(* The l-th derivative of Σ c_i exp(iν_i u), and so those of the kernel f and of the noise W. *)
Definition oscillation (c : nat -> C) (l : nat) (u : R) : C :=
  CSum N (fun i => c i * Nat.iter l (Cmult (Ci * unit_frequency i)) (cis (unit_frequency i * u)))%C.
Definition any_kernel := oscillation share.
Definition any_noise (noise : nat -> C) := oscillation (fun i => Cconj (g i) * noise i / energy)%C.

(* The samples of spikes with the amplitudes a = α exp(2πicτ), and the loss for noisy samples. *)
Definition modulated (theta : spikes) : spikes :=
  {| amplitude l := (amplitude theta l * cis (2 * PI * centre * location theta l))%C;
     location := location theta |}.
Definition any_sample (r : nat) (theta : spikes) (i : nat) : C :=
  (g i * transform r (modulated theta) (frequency i))%C.
Definition any_loss (r : nat) (truth : spikes) (noise : nat -> C) (theta : spikes) :=
  Sum N (fun i => Cmod (any_sample r truth i + noise i - any_sample r theta i)%C ^ 2)
  / (2 * energy).

Definition any_step (r : nat) (truth : spikes) (noise : nat -> C) :=
  step (any_loss r truth noise) bandwidth.

End Weights.
