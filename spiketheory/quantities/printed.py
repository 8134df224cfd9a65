"""What the paper prints, transcribed once, errors included, with decimals as exact rationals."""

from typing import NamedTuple

import sympy as sp
from sympy import Rational, cos, cot, csc, pi, sin, sqrt

from spiketheory.quantities.symbols import (
    Delta,
    X_star,
    alpha,
    beta,
    epsilon,
    k,
    kappa,
    n,
    q,
    t,
)

SAMPLE_WEIGHT = sqrt(1 / (n + 1) * (1 - sp.Abs(k) / (n + 1)))  # (7)
KERNEL = sin(pi * (n + 1) * t) ** 2 / ((n + 1) ** 2 * sin(pi * t) ** 2)  # (9), (55a)
CURVATURE = -Rational(2, 3) * pi**2 * n * (n + 2)  # (10)

_sin, _cos = sin(pi * (n + 1) * t), cos(pi * (n + 1) * t)
_cot, _csc2 = cot(pi * t), csc(pi * t) ** 2

# (55)
DERIVATIVES = (
    KERNEL,
    2 * pi / (n + 1) * _cos * _sin * _csc2 - 2 * pi / (n + 1) ** 2 * _sin * _cot * _csc2,
    2 * pi**2 * (_cos**2 - _sin**2) * _csc2
    - 8 * pi**2 / (n + 1) * _cos * _sin * _cot * _csc2
    + 2 * pi**2 / (n + 1) ** 2 * _sin**2 * (2 * _cot**2 + 1) * _csc2,
    -(n + 1) * 8 * pi**3 * _cos * _sin * _csc2
    - 12 * pi**3 * (_cos**2 - _sin**2) * _cot * _csc2
    + 12 * pi**3 / (n + 1) * _cos * _sin * (3 * _cot**2 + 1) * _csc2
    - 8 * pi**3 / (n + 1) ** 2 * _sin**2 * (3 * _cot**3 + 2 * _cot) * _csc2,
)


def derivative_bound(order: int, h: list[sp.Expr]) -> sp.Expr:
    """(56), with h[j] for |cot(πt)|^j csc²(πt). With S_j for h[j], the sums in (60) to (63)."""
    return (
        h[0] / (n + 1) ** 2,
        pi / (n + 1) * h[0] + 2 * pi / (n + 1) ** 2 * h[1],
        2 * pi**2 * h[0]
        + 4 * pi**2 / (n + 1) * h[1]
        + 2 * pi**2 / (n + 1) ** 2 * (2 * h[2] + h[0]),
        (n + 1) * 4 * pi**3 * h[0]
        + 12 * pi**3 * h[1]
        + 12 * pi**3 / (n + 1) * (3 * h[2] + h[0])
        + 8 * pi**3 / (n + 1) ** 2 * (3 * h[3] + 2 * h[1]),
    )[order]


def block(power: int) -> sp.Expr:
    """h_power, (57)."""
    return _cot**power * _csc2


def block_sum_bound(power: int) -> sp.Expr:
    """(59)."""
    shrunk = 1 - 2 * beta / alpha
    return (2 / (pi * Delta)) ** (power + 2) / ((power + 1) * shrunk ** (power + 1))


def primitive(power: int) -> sp.Expr:
    """(66)."""
    return -(_cot ** (power + 1)) / (pi * (power + 1))


_gap = alpha - 2 * beta

# (54)
C = (
    4 / pi**2 / _gap * alpha,
    (4 / pi / _gap + 8 / pi**2 / _gap**2) * alpha,
    (Rational(80, 9) / _gap + 16 / pi / _gap**2 + 64 / (3 * pi**2) / _gap**3) * alpha,
    (
        Rational(16, 3) / _gap * pi
        + Rational(1488, 27) / _gap**2
        + 192 / pi / _gap**3
        + 192 / pi**2 / _gap**4
    )
    * alpha,
)

RATIO = 3 * sqrt(3) / (4 * pi)  # bounds (n + 1)/s in (68)
RATIO_SQUARED = 27 / (16 * pi**2)


def k_delta_rows(c: tuple[sp.Expr, ...]) -> tuple[sp.Expr, sp.Expr]:
    """The two entries of the maximum in (68)."""
    return c[0] + RATIO * c[1], RATIO * c[1] + RATIO_SQUARED * c[2]


def k_a(c: tuple[sp.Expr, ...]) -> sp.Expr:
    """(81a), (95a)."""
    return c[1] * sqrt(RATIO_SQUARED) + c[2] * RATIO_SQUARED


def k_tau(c: tuple[sp.Expr, ...]) -> sp.Expr:
    """(81b), (95b)."""
    return c[2] * RATIO_SQUARED + c[3] * RATIO_SQUARED ** Rational(3, 2)


K_DELTA = sp.Max(*k_delta_rows(tuple(c.subs(beta, 0) for c in C)), evaluate=False)


class Scheme(NamedTuple):
    alpha: sp.Expr
    radius: sp.Expr
    numbers: dict[str, str]  # the printed upper bound on each constant


def _numbers(*decimals: str) -> dict[str, str]:
    names = "C1", "C2", "C3", "K_Delta", "K_a", "K_tau", "K_theta", "coefficient"
    return dict(zip(names, decimals, strict=True))


SCHEMES = {
    "fixed": Scheme(
        Rational("16.5"),
        Rational(1, 2),
        _numbers("2.75", "19.08", "48.74", "2.13", "4.40", "6.71", "44.42", "276.21"),
    ),
    "adaptive": Scheme(
        Rational("4.7"),
        1 - sqrt(Rational(2, 3)),
        _numbers("3.24", "22.90", "105.55", "2.32", "5.26", "11.38", "75.80", "11.60"),
    ),
}


def number(scheme: str, name: str) -> sp.Expr:
    return Rational(SCHEMES[scheme].numbers[name])


def k_theta(scheme: str, delta: sp.Expr, amplitude: sp.Expr, location: sp.Expr) -> sp.Expr:
    """(84), (98), from K_Δ, K_a and K_τ."""
    return 4 * (amplitude + location) if scheme == "fixed" else 4 * (delta + amplitude + location)


def coefficient(scheme: str, delta: sp.Expr, theta: sp.Expr) -> sp.Expr:
    """The number in front of η in (43), or of γ in (49), from K_Δ and K_θ."""
    if scheme == "fixed":
        return 9 * (4 * delta + theta / 2)
    return (4 * delta + theta * (1 - sqrt(Rational(2, 3)))) / 2


def hessian_bound(
    scheme: str, delta: sp.Expr | None = None, theta: sp.Expr | None = None
) -> sp.Expr:
    """(39) and (46), by default with the theorem's own numbers for K_Δ and K_θ."""
    delta = number(scheme, "K_Delta") if delta is None else delta
    theta = number(scheme, "K_theta") if theta is None else theta
    coupling = (4 * delta + theta * epsilon) * kappa / X_star**2
    if scheme == "fixed":
        return 1 - q * (1 - epsilon) ** 2 + coupling * (1 + epsilon) ** 2
    return 1 / (1 - epsilon) ** 2 - 1 + coupling / (1 - epsilon) ** 2


ETA = number("fixed", "coefficient") * kappa / q / X_star**2  # (18)
GAMMA = number("adaptive", "coefficient") * kappa / X_star**2  # (24), with a* for a
RATES = {"fixed": 1 - q * (1 - ETA) / 4, "adaptive": Rational(1, 2) + GAMMA}  # (20), (26)

_shrunk = 1 - 2 * beta / alpha

# The lines of (60) to (63) that follow from putting (59) in.
SUBSTITUTED = (
    4 / pi**2 / Delta**2 / ((n + 1) ** 2 * _shrunk),
    4 / Delta**2 / (pi * (n + 1) * _shrunk) + 8 / Delta**3 / (pi**2 * (n + 1) ** 2 * _shrunk**2),
    80 / Delta**2 / (9 * _shrunk)
    + 16 / Delta**3 / (pi * (n + 1) * _shrunk**2)
    + 64 / Delta**4 / (3 * pi**2 * (n + 1) ** 2 * _shrunk**3),
    (n + 1) * Rational(64, 3) * pi / Delta**2 / _shrunk
    + Rational(2488, 27) / Delta**3 / _shrunk**2
    + 192 / (pi * (n + 1)) / Delta**4 / _shrunk**3
    + 192 / (pi**2 * (n + 1) ** 2) / Delta**5 / _shrunk**4,
)
