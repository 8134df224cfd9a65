"""A reader's own statement: its grammar, and its way to the prover."""
