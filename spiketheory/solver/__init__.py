"""NumPy: the observation model, descent, initialisation and recovery."""
