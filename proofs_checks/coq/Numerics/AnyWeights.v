(* With concrete weights: a step agrees with NumPy's, and the theorem's hypotheses can be met. *)
From SpikeTheory Require Import Goals.Agreement Goals.AnyWeights.
From SpikeTheory Require Import AnyWeights.Weights Numerics.Evaluate.

Ltac write_out_weights :=
  cbv beta iota zeta delta [
    noise_field wave cis unit_moment weighted_noise centred_frequency unit_frequency share frequency
    kernel any_kernel any_noise oscillation Nat.div Nat.divmod fst ];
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

Theorem box_step_applies : box_step_applies_statement.
Proof.
  pose (g := entries [(0.5, 0); (1, 1); (0, -1.5); (0.8, 0)]).
  assert (Hg : two_nonzero 4 g) by (apply first_two_nonzero; unfold g; check).
  exists 4%nat, g, 2%nat, (listed [(1, 0); (0, 1)] [0; 0.5]).
  exists (listed [(1.1, 0); (0.1, 1)] [0.01; 0.49]), (entries [(0, 0.01); (-0.02, 0)]).
  exists 0.9, 1.2, 0.2, 0.2, 1, 0.1, 0.15, 0.02.
  exists (Sum 4 (fun i => share 4 g i * Rabs (unit_frequency 4 g i) ^ 3)).
  subst g. lazymatch type of Hg with two_nonzero ?N ?g => enclose_weights N g end.
  unfold box_step_hypotheses. cbv zeta.
  repeat lazymatch goal with |- _ /\ _ => split end; auto using skew_coarse.
  all: try (intros [| [| j]] Hj; [clear Hj .. | lia]).
  all: enclose_oscillations; write_out_weights; check.
Qed.
