(* The one-step theorem for any weights, with the rates that `guarantee` evaluates. *)
From SpikeTheory Require Import Goals.AnyWeights AnyWeights.BoxStep.

Theorem box_step : box_step_statement.
Proof.
  intros N g r truth theta noise a_min kappa B U lambda S0 S1 eta m3.
  intros (Hg & Hmin & Hmoduli & HB & HU & Hlambda & ? & ? & ? & Hm3 & Hbox & ? & ? & ? & ? & Hskew).
  pose (S := fun l => match l with O => S0 | _ => S1 end).
  assert (Hbounds : forall l, (l <= 1)%nat ->
    0 <= S l /\ neighbours_within N g r truth theta (lambda * B) l (lambda * S l) /\
    0 <= eta /\ noise_within N g r truth theta noise l (lambda * eta)).
  { intros [| [| l]] Hl; [easy .. | lia]. }
  cbv zeta.
  assert (Hfrom_locations : forall method rho,
    (forall j, (j < r)%nat -> location_within (bandwidth N g) truth
       (any_step N g r truth noise method theta) j (lambda * U * rho)) ->
    in_box N g r truth (any_step N g r truth noise method theta)
      (lambda * ((U ^ 2 / 2 + kappa * S0 + eta) / B) * B) (lambda * rho * U)).
  { intros method rho Hlocations j Hj. split.
    - eapply amplitude_within_weaken;
        [now apply (any_amplitude_step Hg Hmin Hmoduli HB Hlambda Hbox Hbounds) |].
      right. simpl. field. lra.
    - eapply location_within_weaken; [now apply Hlocations | lra]. }
  split; [| intros A HA; split]; intros; apply Hfrom_locations; intros j Hj.
  - now apply (any_adaptive_step Hg Hmin Hmoduli HB HU Hlambda Hm3 Hbox Hbounds).
  - now apply (any_fixed_step Hg Hmin Hmoduli HB HU Hlambda Hm3 Hbox Hbounds).
  - now apply (any_weakest_step Hg Hmin Hmoduli HB HU Hlambda Hm3 Hbox Hbounds).
Qed.
