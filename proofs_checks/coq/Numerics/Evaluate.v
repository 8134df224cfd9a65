(* Interval evaluation of the definitions on concrete spikes. No theorem that stands uses it. *)
From Interval Require Export Tactic.
From SpikeTheory Require Export Hessian.Scaled Fejer.ClosedForm Numerics.Listed.

Lemma Rmax_by_abs a b : Rmax a b = (a + b + Rabs (a - b)) / 2.
Proof. apply Rmax_case_strong; split_Rabs; lra. Qed.

Lemma Rmin_by_abs a b : Rmin a b = (a + b - Rabs (a - b)) / 2.
Proof. apply Rmin_case_strong; split_Rabs; lra. Qed.

Lemma F_origin n l t : t = 0 -> (l <= 2)%nat ->
  F n l t = nth l [1; 0; - (2 / 3 * PI ^ 2 * INR n * (INR n + 2))] 0.
Proof. intros -> Hl. destruct l as [| [| [| l]]]; [apply F_at_zero .. | lia]. Qed.

(* Writes out the sums over spikes. Residuals and complex arithmetic stay folded. *)
Ltac write_out :=
  cbv beta iota zeta delta [
    listed nth amplitude location Sum CSum Max Min Others Nat.eqb Nat.iter nat_rect
    largest_amplitude least_amplitude step_size preconditioner entry step iterate error
    amplitude_distance location_distance on_segment row_sum matrix_norm gram gram_deviation
    scaled_size kronecker increment ];
  cbn [entries nth].

Ltac in_real_terms :=
  cbv beta iota delta [Cmod dot Cdiv Cminus Cinv Cmult Cplus Copp Cconj Ci RtoC Re Im fst snd];
  rewrite ?INR_IZR_INZ; cbv [Z.of_nat Pos.of_succ_nat Pos.succ].

(* The evaluation runs from the inside out, so that no term is large. Each part gives way to a new
   variable, of which only an enclosure is kept. [open] spells the part out. *)
Ltac enclosure term open H :=
  eassert (H : _ <= term <= _) by (
    open; in_real_terms;
    lazymatch goal with |- _ <= ?value <= _ =>
      let Hvalue := fresh in interval_intro value as Hvalue; exact Hvalue
    end).

Ltac enclose term open :=
  let H := fresh in enclosure term open H; revert H; generalize term; intros ? H.

Ltac open_kernel n l t :=
  first [ rewrite (F_origin n l t) by (lra || lia); cbv [nth]
        | rewrite (F_closed_form n l t) by (lia || interval); cbv [closed_form profile waves] ].

Ltac enclose_kernels :=
  repeat match goal with
  | |- context [F ?n ?l ?t] => enclose (F n l t) ltac:(open_kernel n l t)
  | |- context [scale ?n] => enclose (scale n) ltac:(rewrite scale_formula)
  end.

Ltac enclose_complex z open :=
  let Hre := fresh "Hre" in let Him := fresh "Him" in
  enclosure (fst z) open Hre; enclosure (snd z) open Him;
  revert Hre Him; generalize z; intros [? ?] Hre Him; cbn [fst snd] in Hre, Him.

Ltac innermost x :=
  lazymatch x with
  | context [Rmax] => fail | context [Rmin] => fail | context [Cmod] => fail | _ => idtac
  end.

Ltac enclose_all :=
  repeat match goal with |- context [residual ?n ?r ?truth ?theta ?l ?j] =>
    enclose_complex (residual n r truth theta l j)
      ltac:(unfold residual; write_out; enclose_kernels)
  end;
  enclose_kernels;
  repeat match goal with
  | |- context [Cmod ?z] => innermost z; enclose (Cmod z) idtac
  | |- context [Rmax ?a ?b] => innermost (a, b); enclose (Rmax a b) ltac:(rewrite Rmax_by_abs)
  | |- context [Rmin ?a ?b] => innermost (a, b); enclose (Rmin a b) ltac:(rewrite Rmin_by_abs)
  end.

(* Decides a comparison between real quantities of concrete spikes. *)
Ltac compare :=
  write_out; rewrite ?fejer_amplitude_gradient, ?fejer_location_gradient by lia; write_out;
  enclose_all; in_real_terms;
  first [lra | apply Rminus_le_0; interval | apply Rminus_lt_0; interval].

Ltac evaluate := rewrite ?hessian_deviation_formula by (lia || compare); compare.

Ltac separation :=
  apply listed_separation; cbv zeta; [lra | write_out; split_Rabs; lra |];
  intros [| [| j]] [| [| [| l]]] ?; try lia; write_out; split_Rabs; lra.

(* Proves a conjunction of hypotheses about two concrete spikes. *)
Ltac check :=
  cbv beta zeta;
  lazymatch goal with
  | |- _ /\ _ => split; check
  | |- is_separation _ _ _ => separation
  | |- (_ <= _)%nat => lia
  | |- forall _ _ : nat, _ => intros; evaluate
  | |- _ => evaluate
  end.
