(* The one-step theorem for any weights, with the rates that `guarantee` evaluates. Written by `make
  goals`: do not edit. *)
From SpikeTheory Require Export AnyWeights.Model.

Definition box_step_hypotheses (N : nat) (g : nat -> C) (r : nat) (truth theta : spikes)
    (noise : nat -> C) (a_min kappa B U lambda S0 S1 eta m3 : R) :=
  two_nonzero N g /\ 0 < a_min /\
  (forall j, (j < r)%nat -> a_min <= Cmod (amplitude truth j) <= kappa * a_min) /\
  0 < B < 1 /\ 0 < U /\ 0 <= lambda <= 1 /\ 0 <= S0 /\ 0 <= S1 /\ 0 <= eta /\ 0 <= m3 /\
  in_box N g r truth theta (lambda * B) (lambda * U) /\
  neighbours_within N g r truth theta (lambda * B) 0 (lambda * S0) /\
  neighbours_within N g r truth theta (lambda * B) 1 (lambda * S1) /\
  noise_within N g r truth theta noise 0 (lambda * eta) /\
  noise_within N g r truth theta noise 1 (lambda * eta) /\
  skew_within N g U m3.

Definition box_step_statement := forall N g r truth theta noise a_min kappa B U lambda S0 S1 eta m3,
  box_step_hypotheses N g r truth theta noise a_min kappa B U lambda S0 S1 eta m3 ->
  let mu4 := unit_moment N g 4 in
  let phi := 1 - mu4 * U ^ 2 / 6 in
  let rho_b := (U ^ 2 / 2 + kappa * S0 + eta) / B in
  let adaptive_rate := Rmax (B / (1 - B)) (1 - (1 - mu4 * U ^ 2 / 6) / (1 + B)) + (kappa * S1 + eta)
    / U / (1 - B) + m3 * B * U / 2 / (1 - B ^ 2) in
  let fixed_rate q := Rmax (1 - q * (1 - B) * (1 - mu4 * U ^ 2 / 6 - ((kappa * S1 + eta) / U + m3
    * B * U / 2) / sqrt (1 - B ^ 2))) (1 - (1 - mu4 * U ^ 2 / 6 - ((kappa * S1 + eta) / U + m3 * B
    * U / 2) / sqrt (1 - B ^ 2))) in
  let weakest_leads := 2 * (1 - mu4 * U ^ 2 / 6 - ((kappa * S1 + eta) / U + m3 * B * U / 2)
    / sqrt (1 - B ^ 2)) + kappa * S1 / U / sqrt (1 - B ^ 2) in
  let weakest_rate q := 1 - q * (1 - mu4 * U ^ 2 / 6 - ((kappa * S1 + eta) / U + m3 * B * U / 2)
    / sqrt (1 - B ^ 2) - B * Rabs (1 - mu4 * U ^ 2 / 6 - ((kappa * S1 + eta) / U + m3 * B * U / 2)
    / sqrt (1 - B ^ 2))) in
  let leads_to method rho_u := in_box N g r truth (any_step N g r truth noise method theta)
    (lambda * rho_b * B) (lambda * rho_u * U) in
  (0 <= phi -> leads_to Adaptive adaptive_rate) /\
  forall A, (1 + B) * (kappa * a_min) ^ 2 <= A ^ 2 ->
    (forall q, 0 <= q <= a_min ^ 2 / A ^ 2 -> leads_to (Fixed A) (fixed_rate q)) /\
    (0 <= weakest_leads -> leads_to (Fixed A) (weakest_rate (a_min ^ 2 / A ^ 2))).

Definition box_step_applies_statement :=
  exists N g r truth theta noise a_min kappa B U lambda S0 S1 eta m3,
  box_step_hypotheses N g r truth theta noise a_min kappa B U lambda S0 S1 eta m3 /\
  let mu4 := unit_moment N g 4 in
  let phi := 1 - mu4 * U ^ 2 / 6 in
  let rho_b := (U ^ 2 / 2 + kappa * S0 + eta) / B in
  let adaptive_rate := Rmax (B / (1 - B)) (1 - (1 - mu4 * U ^ 2 / 6) / (1 + B)) + (kappa * S1 + eta)
    / U / (1 - B) + m3 * B * U / 2 / (1 - B ^ 2) in
  let fixed_rate q := Rmax (1 - q * (1 - B) * (1 - mu4 * U ^ 2 / 6 - ((kappa * S1 + eta) / U + m3
    * B * U / 2) / sqrt (1 - B ^ 2))) (1 - (1 - mu4 * U ^ 2 / 6 - ((kappa * S1 + eta) / U + m3 * B
    * U / 2) / sqrt (1 - B ^ 2))) in
  let weakest_leads := 2 * (1 - mu4 * U ^ 2 / 6 - ((kappa * S1 + eta) / U + m3 * B * U / 2)
    / sqrt (1 - B ^ 2)) + kappa * S1 / U / sqrt (1 - B ^ 2) in
  let weakest_rate q := 1 - q * (1 - mu4 * U ^ 2 / 6 - ((kappa * S1 + eta) / U + m3 * B * U / 2)
    / sqrt (1 - B ^ 2) - B * Rabs (1 - mu4 * U ^ 2 / 6 - ((kappa * S1 + eta) / U + m3 * B * U / 2)
    / sqrt (1 - B ^ 2))) in
  (2 <= r)%nat /\ 0 <= phi /\ 0 <= weakest_leads.
