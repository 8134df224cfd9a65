"""Random instances, Monte Carlo runs and the Cramér–Rao bound."""
