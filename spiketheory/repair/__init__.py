"""Corrected statements, their proofs, and guarantees beyond the paper's."""
