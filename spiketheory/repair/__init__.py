"""Corrected statements, and the claims of their proofs."""
