(* The claims of Lemmas 5, 6 and 7. *)
From SpikeTheory Require Import Claims.Bridge Paper.Residual.

Lemma offsets_nonneg n r (u : nat -> nat -> R) beta : (1 <= r)%nat ->
  (forall j l, (j < r)%nat -> (l < r)%nat -> (INR n + 1) * Rabs (u j l) <= beta) -> 0 <= beta.
Proof. intros Hr H. eapply Rle_trans; [| apply (H O O Hr Hr)]. positive. Qed.

Ltac by_summation :=
  assume;
  lazymatch goal with
  | Hsep : separated ?n ?r ?tau ?X, _ : ?beta < ?alpha / 2 |- _ =>
      assert (0 <= beta) by (eapply offsets_nonneg; [| eassumption]; easy);
      eapply Rle_trans; [apply (offset_summation n r tau X alpha beta); auto |]
  end;
  unfold summation_constant; same_formula.

Theorem lemma_5_0 : lemma_5_0_statement.
Proof. by_summation. Qed.

Theorem lemma_5_1 : lemma_5_1_statement.
Proof. by_summation. Qed.

Theorem lemma_5_2 : lemma_5_2_statement.
Proof. by_summation. Qed.

Theorem lemma_5_3_corrected : lemma_5_3_corrected_statement.
Proof. by_summation. Qed.

Theorem lemma_6 : lemma_6_statement.
Proof.
  assume. eapply Rle_trans; [now apply (gram_bound n r theta ((INR n + 1) * Delta) alpha) |].
  rewrite printed_ratio_squared. unfold summation_constant, printed_ratio.
  right. do 2 f_equal; field; positive.
Qed.

Ltac by_residual theorem :=
  assume;
  lazymatch goal with _ : ?beta < ?alpha / 2 |- _ =>
    eapply Rle_trans; [eapply (theorem _ _ _ _ alpha beta); eauto using separated_weaken |]
  end;
  unfold summation_constant; same_formula.

Theorem lemma_7_1_corrected : lemma_7_1_corrected_statement.
Proof. by_residual @first_residual. Qed.

Theorem lemma_7_2_corrected : lemma_7_2_corrected_statement.
Proof. by_residual @second_residual. Qed.
