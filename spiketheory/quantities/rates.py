"""The formulas of the one-step theorem. The claims prove them and `guarantee` evaluates them."""

from functools import cache

import sympy as sp
from sympy import Rational

from spiketheory.quantities import majorants
from spiketheory.quantities.symbols import X_star, epsilon, kappa, q, sigma

FOURTH_MOMENT = Rational(12, 5)  # bounds f⁗(0)

# T[ℓ] bounds Σ|f^(ℓ)| over the other spikes, when every spike may be ε/s from its place.
T = sp.symbols("T0:4", nonnegative=True)

AMPLITUDE_RATE = epsilon / 2 + kappa * (T[0] + T[1])
LEAST_SLOPE = 1 - FOURTH_MOMENT / 6 * epsilon**2
FIXED_PULL = LEAST_SLOPE - kappa * (T[1] + T[2]) / sp.sqrt(1 - epsilon**2)
LOCATION_RATES = {
    "adaptive": (epsilon + kappa * (T[1] + T[2])) / (1 - epsilon),
    "fixed": 1 - q * (1 - epsilon) * FIXED_PULL,
}

# What the other spikes add to a row of the scaled Hessian, before the factor κ.
AMPLITUDE_ROW = T[0] + (1 + 2 * epsilon) * T[1] + epsilon * T[2]
LOCATION_ROW = epsilon * (T[1] + T[2]) + (1 + epsilon) * (
    T[1] + (1 + 2 * epsilon) * T[2] + epsilon * T[3]
)


@cache
def interference(order: int) -> sp.Expr:
    """T_order, for X* > 2σε."""
    total = majorants.line_sum(majorants.sharp(order), order, X_star, 2 * sigma * epsilon)
    return sigma**order * total


def spelt_out(formula: sp.Expr) -> sp.Expr:
    return formula.xreplace({symbol: interference(order) for order, symbol in enumerate(T)})


def least_samples(separation: sp.Expr) -> int:
    """The least n + 1 that can hold two spikes at this (n + 1)Δ, with n ≥ 2."""
    return max(3, int(sp.ceiling(2 * separation)))
