(* With concrete weights: a step agrees with NumPy's, and the theorem's hypotheses can be met. *)
From SpikeTheory Require Import Goals.Agreement Goals.Instances.
From SpikeTheory Require Import AnyWeights.Weights Numerics.Evaluate.

Ltac write_out_weights :=
  cbv beta iota zeta delta [
    noise_field wave cis unit_moment weighted_noise centred_frequency unit_frequency share frequency
    absolute_moment kernel any_kernel any_noise oscillation Nat.div Nat.divmod fst ];
  write_out.

(* Enclosures of ‖g‖², c and s, each of which uses those before it. *)
Ltac enclose_weights N g :=
  enclosure (energy N g) ltac:(unfold energy; write_out) ident:(Henergy);
  enclosure (centre N g) ltac:(unfold centre; write_out_weights) ident:(Hcentre);
  enclosure (bandwidth N g) ltac:(unfold bandwidth; write_out_weights) ident:(Hbandwidth).

Ltac enclose_oscillations :=
  unfold field, convolution; write_out;
  repeat lazymatch goal with
  | |- context [kernel ?N ?w ?omega ?l ?t] =>
      enclose_complex (kernel N w omega l t) write_out_weights
  | |- context [any_kernel ?N ?g ?l ?u] => enclose_complex (any_kernel N g l u) write_out_weights
  | |- context [noise_field ?N ?omega ?y ?l ?t] =>
      enclose_complex (noise_field N omega y l t) write_out_weights
  end.

Lemma first_two_nonzero N g : (2 <= N)%nat -> 0 < Cmod (g 0%nat) -> 0 < Cmod (g 1%nat) ->
  two_nonzero N g.
Proof. intros. exists 0%nat, 1%nat. auto. Qed.

Theorem weighted_step_agrees : weighted_step_agrees_statement.
Proof.
  red. lazymatch goal with |- context [any_step ?N ?g ?r ?truth ?noise] =>
    assert (Hg : two_nonzero N g) by (apply first_two_nonzero; check);
    assert (HL := any_loss_is_loss Hg r truth noise); enclose_weights N g
  end.
  cbv beta iota zeta delta [error Max any_step step amplitude location].
  rewrite !(amplitude_gradient HL), !(location_gradient HL) by lia. clear HL Hg.
  enclose_oscillations. evaluate.
Qed.

Theorem weighted_quantities_agree : weighted_quantities_agree_statement.
Proof.
  red. lazymatch goal with |- context [any_kernel ?N ?g] => enclose_weights N g end.
  repeat lazymatch goal with |- _ /\ _ => split end; write_out_weights; evaluate.
Qed.

Theorem any_psf_one_step_fixed_applies : any_psf_one_step_fixed_applies_statement.
Proof.
  exists 4%nat, (entries [(0.5, 0); (1, 1); (0, -1.5); (0.8, 0)]),
    (entries [(0, 0.01); (-0.02, 0)]).
  exists 2%nat, (listed [(1, 0); (0, 1)] [0; 0.5]), (listed [(1.1, 0); (0.1, 1)] [0.01; 0.49]).
  (* A, B, S₀, S₁, U, a_min, η, κ, λ and m₃ *)
  exists 1.5, 0.2, 0.1, 0.15, 0.2, 0.9, 0.02, 1.2, 1, 2. cbv zeta.
  lazymatch goal with |- context [two_nonzero ?N ?g] => enclose_weights N g end.
  repeat lazymatch goal with |- _ /\ _ => split end.
  all: lazymatch goal with
       | |- two_nonzero _ _ => apply first_two_nonzero
       | |- forall _ : nat, _ => intros [| [| j]] Hj; [clear Hj .. | lia]
       | _ => idtac
       end.
  all: enclose_oscillations; write_out_weights; check.
Qed.

Theorem any_psf_one_step_adaptive_applies : any_psf_one_step_adaptive_applies_statement.
Proof.
  destruct any_psf_one_step_fixed_applies as (N & g & noise & r & truth & theta & A & H).
  destruct H as (B & S0 & S1 & U & a_min & eta & kappa & lambda & m3 & H).
  cbv zeta in H. exists N, g, noise, r, truth, theta, B, S0, S1, U, a_min, eta, kappa, lambda, m3.
  cbv zeta. tauto.
Qed.
