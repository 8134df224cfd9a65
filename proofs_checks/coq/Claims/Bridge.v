(* Tactics that carry a generated statement to the theorem that proves it. *)
From SpikeTheory Require Export Goals.Statements Fejer.SeparatedSums.

(* Takes in the variables and hypotheses, and says what each separation gives. *)
Ltac assume :=
  hnf; intros;
  repeat match goal with x := _ |- _ => subst x end;
  repeat match goal with
  | n : nat, Hn : (_ <= ?n)%nat, H : is_separation ?r ?theta ?Delta |- context [INR ?n] =>
      lazymatch goal with _ : 0 < Delta |- _ => fail | _ => idtac end;
      assert (0 < Delta) by apply H; assert (0 < (INR n + 1) * Delta) by positive;
      assert (separated n r (location theta) ((INR n + 1) * Delta))
        by now apply separation_separated
  end.

(* The statement's bound and the theorem's are the same formula, but for its arrangement. *)
Ltac same_formula :=
  apply Req_le; unfold Q2R; cbn [QArith_base.Qnum QArith_base.Qden]; field; positive.
