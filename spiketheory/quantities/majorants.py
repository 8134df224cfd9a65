"""Decreasing bounds on the derivatives of sinc², and their sums over separated points.

A majorant M(y) is a polynomial in y = 1/(π|x|) with |(sinc²)^(ℓ)(x)| ≤ π^ℓ M(y).
"""

from functools import cache
from typing import NamedTuple

import sympy as sp
from sympy import pi

y = sp.Symbol("y", positive=True)
ORDERS = range(4)


class Parts(NamedTuple):
    """(sinc²)^(ℓ)(x) = π^ℓ (cosine · cos 2πx + sine · sin 2πx + steady), for x > 0."""

    cosine: sp.Expr
    sine: sp.Expr
    steady: sp.Expr


@cache
def parts(order: int) -> Parts:
    if order == 0:
        return Parts(-(y**2) / 2, sp.S.Zero, y**2 / 2)
    cosine, sine, steady = parts(order - 1)
    slopes = [-(y**2) * part.diff(y) for part in (cosine, sine, steady)]
    return Parts(*map(sp.expand, (slopes[0] + 2 * sine, slopes[1] - 2 * cosine, slopes[2])))


def unsigned(polynomial: sp.Expr) -> sp.Expr:
    return sum(abs(c) * y**power for (power,), c in sp.Poly(polynomial, y).terms())


@cache
def plain(order: int) -> sp.Expr:
    """Every term by its modulus. It has the same powers as the paper's constants."""
    return sum(map(unsigned, parts(order)))


@cache
def sharp(order: int) -> sp.Expr:
    """The two waves together, by √(c² + z) ≤ c + z/(2c)."""
    cosine, sine, steady = parts(order)
    square = sp.expand((cosine**2 + sine**2) / y**4)
    leading = sp.sqrt(square.subs(y, 0))
    return sp.expand(y**2 * (leading + (square - leading**2) / (2 * leading)) + unsigned(steady))


def line_sum(majorant: sp.Expr, order: int, spacing: sp.Expr, slack: sp.Expr = 0) -> sp.Expr:
    """2 Σ_{k≥1} π^order M at x = k·spacing − slack, for 0 ≤ slack < spacing."""
    return sum(
        2 * c * pi ** (order - power) / spacing**power * sp.zeta(power, 1 - sp.S(slack) / spacing)
        for (power,), c in sp.Poly(majorant, y).terms()
    )
