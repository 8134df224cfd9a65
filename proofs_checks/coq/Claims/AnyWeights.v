(* The claims about any weights, and Python's formulas for their step and their skew. *)
From SpikeTheory Require Import Goals.Statements Goals.Formulas AnyWeights.BoxStep.

Lemma relative_error truth theta j B : 0 < Cmod (amplitude truth j) ->
  Cmod (amplitude theta j / amplitude truth j - 1) <= B <-> amplitude_within truth theta j B.
Proof.
  intros Hpos. assert (Hnonzero := proj2 (Cmod_gt_0 _) Hpos).
  replace (_ - 1)%C with ((amplitude theta j - amplitude truth j) / amplitude truth j)%C
    by now field.
  rewrite Cmod_div by easy. now apply Rle_div_l.
Qed.

Lemma below_both x a b : x <= Rmin a b -> x <= a /\ x <= b.
Proof. generalize (Rmin_l a b) (Rmin_r a b). lra. Qed.

(* Gives a theorem of BoxStep.v its hypotheses. *)
Ltac from_the_claim :=
  first [ easy | lra | now auto
        | intros [| [| l]] ?; [.. | lia]; repeat split; auto;
          erewrite Others_ext
            by (intros; rewrite !(Rmult_minus_distr_l (bandwidth _ _)); reflexivity);
          auto
        | intros; split; [apply relative_error |]; eauto using modulus_pos; red; auto ].

Ltac assume :=
  hnf; intros;
  repeat match goal with
  | x := _ |- _ => subst x
  | H : 0 <= Rmin _ _ |- _ => apply below_both in H as [? ?]
  end.

Ltac for_amplitudes theorem :=
  apply relative_error; [eauto using modulus_pos |];
  eapply amplitude_within_weaken; [apply theorem; from_the_claim | right; simpl; field; lra].

Ltac for_locations theorem :=
  eapply location_within_weaken; [apply theorem; from_the_claim | simpl; lra].

Theorem any_psf_one_step_adaptive : any_psf_one_step_adaptive_statement.
Proof.
  assume. pose (S := fun l => match l with O => S0 | _ => S1 end). split; intros j Hj.
  - for_amplitudes
      (@any_amplitude_step N g r truth theta noise a_min kappa B U lambda S (fun _ => eta)).
  - for_locations
      (@any_adaptive_step N g r truth theta noise a_min kappa B U lambda m3 S (fun _ => eta)).
Qed.

Theorem any_psf_one_step_fixed : any_psf_one_step_fixed_statement.
Proof.
  assume. pose (S := fun l => match l with O => S0 | _ => S1 end).
  replace ((a_min / A) ^ 2) with (a_min ^ 2 / A ^ 2) by (field; lra).
  assert (0 <= a_min ^ 2 / A ^ 2) by positive.
  repeat split; [| | intros Hleads]; intros j Hj.
  - for_amplitudes
      (@any_amplitude_step N g r truth theta noise a_min kappa B U lambda S (fun _ => eta)).
  - eapply location_within_weaken.
    + apply (@any_fixed_step N g r truth theta noise a_min kappa B U lambda m3 S (fun _ => eta))
        with (q := a_min ^ 2 / A ^ 2); from_the_claim.
    + simpl. lra.
  - for_locations
      (@any_weakest_step N g r truth theta noise a_min kappa B U lambda m3 S (fun _ => eta)).
Qed.

Theorem skew_bound_formula : skew_bound_formula_statement.
Proof.
  intros N g U u Hg Hu.
  apply Rmin_case; [now apply (skew_coarse Hg U) | now apply (skew_fine Hg U)].
Qed.

Theorem iterate_formula : iterate_formula_statement.
Proof.
  intros N g r truth theta _ Hleast _. repeat split; intros j Hj; [| ring ..].
  field. now apply Cmod_gt_0, (modulus_pos Hleast).
Qed.

Lemma gradient_as_sum N g r truth theta noise l j (s := bandwidth N g) :
  two_nonzero N g -> 0 < least_amplitude r truth ->
  let f source i := any_kernel N g l (s * location theta j - s * location source i) in
  (field (kernel N (share N g) (@centred_frequency N g) l) r truth theta j
   - noise_field N (@centred_frequency N g) (@weighted_noise N g noise) l (location theta j)
   = (s ^ l)%R * (CSum r (fun i => amplitude truth i
       * ((1 + (amplitude theta i / amplitude truth i - 1)) * f theta i - f truth i))
     - any_noise N g noise l (s * location theta j)))%C.
Proof.
  intros Hg Hleast f. assert (Hs : s <> 0) by apply Rgt_not_eq, (bandwidth_pos Hg).
  unfold any_noise, field, convolution.
  rewrite oscillation_is_field, (noise_rescaled _ _ _ s), <- CSum_minus by easy.
  rewrite (CSum_ext r _ (fun i => (s ^ l)%R * (amplitude truth i
    * ((1 + (amplitude theta i / amplitude truth i - 1)) * f theta i - f truth i)))%C).
  - rewrite CSum_scale. fold (@weighted_noise N g noise).
    change (fun i => centred_frequency i / s) with (unit_frequency N g). ring.
  - intros i Hi%(modulus_pos Hleast)%Cmod_gt_0. unfold f.
    rewrite !any_kernel_is_kernel, !(kernel_rescaled _ _ centred_frequency s), !Rmult_minus_distr_l
      by easy.
    change (fun i => centred_frequency i / s) with (unit_frequency N g). now field.
Qed.

Theorem any_step_formula : any_step_formula_statement.
Proof.
  intros N g noise r truth theta A _ Hleast Hg _.
  assert (HL := any_loss_is_loss Hg r truth noise). assert (Hs := bandwidth_pos Hg).
  repeat split; intros j Hj; cbn [any_step step amplitude location entry preconditioner step_size];
    rewrite ?(amplitude_gradient HL), ?(location_gradient HL), gradient_as_sum by easy.
  1: do 3 f_equal; simpl pow; ring.
  all: lazymatch goal with |- context [(CSum ?n ?f - ?W)%C] => generalize (CSum n f - W)%C end.
  - intros G. generalize (1 / Cmod (amplitude theta j) ^ 2). intros p. components. field. lra.
  - intros G. generalize (1 / A ^ 2). intros p. components. field. lra.
Qed.
