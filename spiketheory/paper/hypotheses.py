"""The hypotheses of the lemmas and theorems, as families to search, and some telling members."""

from dataclasses import replace

import sympy as sp
from sympy import I, Rational, oo

from spiketheory.claims.arrays import largest
from spiketheory.claims.bounds import Comparison, case
from spiketheory.quantities import printed
from spiketheory.quantities.families import NearbyScenes, Scenes
from spiketheory.quantities.points import SeparatedPoints
from spiketheory.quantities.symbols import (
    A,
    X_star,
    a_max,
    alpha,
    beta,
    epsilon,
    kappa,
    n,
    offset,
    q,
)

SCHEMES = tuple(printed.SCHEMES)

ALL_N = {n: (2, oo)}
ALL_OFFSETS = {alpha: (0, oo), beta: (0, alpha / 2)}

LEMMA_5 = SeparatedPoints()
LEMMA_7 = NearbyScenes()
# Lemma 6 is about one set of locations, so here the iterate is the truth.
LEMMA_6 = Scenes((), Rational(3, 10), radii=(0, 0), spread=100, sizes=(2, 6))

_LARGE_A: Comparison = (3 * a_max / 2, "<=", A)

THEOREM_1 = Scenes(
    ((a_max, "<=", 3 * A / 2), (printed.ETA, "<", 1), (epsilon, "<=", Rational(1, 2))),
    least_separation=sp.sqrt(printed.ETA * X_star**2),
    radii=(0.001, 0.5),
    gains=(2 / 3, 4),
)
THEOREM_1_CORRECTED = replace(
    THEOREM_1, conditions=(_LARGE_A, *THEOREM_1.conditions[1:]), gains=(1.5, 4)
)
THEOREM_2 = Scenes(
    ((printed.GAMMA, "<", Rational(1, 2)), (epsilon, "<=", printed.SCHEMES["adaptive"].radius)),
    least_separation=sp.sqrt(2 * printed.GAMMA * X_star**2),
    radii=(0.001, float(printed.SCHEMES["adaptive"].radius)),
)
CONVERGENCE = {"fixed": THEOREM_1_CORRECTED, "adaptive": THEOREM_2}


def _hessian_theorem(scheme: str, *more: Comparison) -> Scenes:
    least = printed.SCHEMES[scheme].alpha
    conditions = ((least, "<=", X_star), (offset, "<=", X_star / 4), (epsilon, "<", 1), *more)
    gains = (1.5, 4) if scheme == "fixed" else None
    return Scenes(conditions, least, (0.001, 0.95), gains, spread=30, on_segment=True)


# Theorems 3 and 4.
HESSIAN = {
    "fixed": _hessian_theorem("fixed", _LARGE_A, (lambda z: largest(abs(z.a_k)), "<=", A)),
    "adaptive": _hessian_theorem("adaptive"),
}

# The ranges of the quantities in the bounds of Section 3 and Appendix B.
SCALARS = {epsilon: (0, 1), kappa: (1, oo), q: (0, Rational(4, 9))}

_PAIR = {"a_star": (1, 1), "tau_star": (0, "0.5")}
# Far apart, so that only a spike's own term is left.
OWN_TERM = case(n=99, A="1.5", **_PAIR, a=("0.5", 1), tau=("0.0019", "0.5"))
LEMMA_7_OWN_TERM = case(n=9, alpha=5, beta="0.1", **_PAIR, a=(1, 1), tau=("0.01", "0.5"))
SMALL_A = case(n=32, A="2/3", **_PAIR, a=(1, 1), tau=("0.001", "0.5"))
IMAGINARY = case(n=2, a_star=(I,), tau_star=(0,), a=(2 * I,), tau=(0,))


def at_truth(half_length: int, **more: object) -> dict[str, sp.Expr | list[sp.Expr]]:
    """Two equal spikes opposite each other, and an iterate that is exact unless `more` says so."""
    return dict(case(**{"n": half_length, **_PAIR, "a": (1, 1), "tau": (0, "0.5"), **more}))
