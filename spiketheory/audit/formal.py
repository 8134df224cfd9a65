"""Which claims have a theorem in proofs_checks/coq. Only `make formal` runs Coq."""

# The Coq theorem of each claim, or of its negation if the claim is refuted.
THEOREMS: dict[str, str] = {}
