"""Claims, verdicts, identities, enclosures and search. Knows nothing of spikes."""
