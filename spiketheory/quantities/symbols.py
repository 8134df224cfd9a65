"""The symbols that the formulas share. `docs/verdicts.md` lists the notation."""

import sympy as sp

n = sp.Symbol("n", integer=True, positive=True)
k = sp.Symbol("k", integer=True)
r = sp.Symbol("r", integer=True, positive=True)
t, alpha, beta = sp.symbols("t alpha beta", real=True)

s = sp.Symbol("s", positive=True)  # √(−F_N''(0))
A = sp.Symbol("A", positive=True)  # the parameter of the fixed preconditioner
epsilon = sp.Symbol("epsilon", real=True)  # ‖S(θ_k − θ*)‖∞
kappa = sp.Symbol("kappa", positive=True)  # ‖a*‖∞ / a*_min
q = sp.Symbol("q", positive=True)  # (a*_min / A)²
a_min, a_max = sp.symbols("a_min a_max", positive=True)  # the extreme moduli of a*
X, X_star = sp.symbols("X X_star", positive=True)  # (n + 1)Δ(τ) and (n + 1)Δ(τ*)
Delta = sp.Symbol("Delta", positive=True)  # Δ(τ)
sigma = sp.Symbol("sigma", positive=True)  # (n + 1)/s
offset = sp.Symbol("offset", nonnegative=True)  # (n + 1)‖τ − τ*‖∞
amplitude_error = sp.Symbol("amplitude_error", nonnegative=True)  # ‖a − a*‖∞ / ‖a*‖∞
location_error = sp.Symbol("location_error", nonnegative=True)  # s‖τ_k − τ*‖∞
