(* The printed numbers bound the printed formulas. *)
From SpikeTheory Require Import Goals.Statements Numerics.Evaluate.

Ltac at_parameters :=
  hnf; intros; repeat match goal with x := _ |- _ => subst x end; subst; evaluate.

Theorem constant_fixed_c1 : constant_fixed_c1_statement.
Proof. at_parameters. Qed.

Theorem constant_fixed_c2 : constant_fixed_c2_statement.
Proof. at_parameters. Qed.

Theorem constant_fixed_c3 : constant_fixed_c3_statement.
Proof. at_parameters. Qed.

Theorem constant_fixed_k_delta : constant_fixed_k_delta_statement.
Proof. at_parameters. Qed.

Theorem constant_fixed_k_a : constant_fixed_k_a_statement.
Proof. at_parameters. Qed.

Theorem constant_fixed_k_tau : constant_fixed_k_tau_statement.
Proof. at_parameters. Qed.

Theorem constant_fixed_k_theta : constant_fixed_k_theta_statement.
Proof. at_parameters. Qed.

Theorem constant_fixed_coefficient : constant_fixed_coefficient_statement.
Proof. at_parameters. Qed.

Theorem constant_adaptive_c1 : constant_adaptive_c1_statement.
Proof. at_parameters. Qed.

Theorem constant_adaptive_c2 : constant_adaptive_c2_statement.
Proof. at_parameters. Qed.

Theorem constant_adaptive_c3 : constant_adaptive_c3_statement.
Proof. at_parameters. Qed.

Theorem constant_adaptive_k_delta : constant_adaptive_k_delta_statement.
Proof. at_parameters. Qed.

Theorem constant_adaptive_k_a : constant_adaptive_k_a_statement.
Proof. at_parameters. Qed.

Theorem constant_adaptive_k_tau : constant_adaptive_k_tau_statement.
Proof. at_parameters. Qed.

Theorem constant_adaptive_k_theta : constant_adaptive_k_theta_statement.
Proof. at_parameters. Qed.

Theorem constant_adaptive_coefficient : constant_adaptive_coefficient_statement.
Proof. at_parameters. Qed.
