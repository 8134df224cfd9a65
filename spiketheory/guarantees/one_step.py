"""The formulas of the one-step theorem for any weights: docs/any-psf.md, sections 1 and 7.

The claims read them with symbols and `guarantee` with balls.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

from flint import arb

Value = Any  # a ball or a SymPy expression


class Arithmetic(NamedTuple):
    sqrt: Callable[[Value], Value]
    exp: Callable[[Value], Value]
    larger: Callable[[Value, Value], Value]
    pi: Callable[[], Value]


BALLS = Arithmetic(arb.sqrt, arb.exp, arb.max, arb.pi)


@dataclass(frozen=True)
class Step:
    """One step from the box |b| ≤ B, |u| ≤ U. `pulls` holds κS₀ and κS₁, and `noise` is both η."""

    B: Value
    U: Value
    pulls: tuple[Value, Value]
    noise: Value
    mu4: Value
    m3: Value
    arithmetic: Arithmetic = BALLS

    @property
    def slope(self) -> Value:
        """φ"""
        return 1 - self.mu4 * self.U**2 / 6

    @property
    def pull(self) -> Value:
        """z"""
        return (self.pulls[1] + self.noise) / self.U

    @property
    def skew(self) -> Value:
        """χ"""
        return self.m3 * self.B * self.U / 2

    @property
    def drift(self) -> Value:
        """φ − m: what works against the fixed scheme's step towards the truth."""
        return (self.pull + self.skew) / self._cosine

    @property
    def margin(self) -> Value:
        """m"""
        return self.slope - self.drift

    @property
    def weakest_leads(self) -> Value:
        """2m + ζ. If it is not negative, no spike fares worse than the weakest."""
        return 2 * self.margin + self.pulls[1] / self.U / self._cosine

    @property
    def _cosine(self) -> Value:
        return self.arithmetic.sqrt(1 - self.B**2)

    @property
    def amplitude_rate(self) -> Value:
        return (self.U**2 / 2 + self.pulls[0] + self.noise) / self.B

    @property
    def adaptive_rate(self) -> Value:
        own = self.arithmetic.larger(self.B / (1 - self.B), 1 - self.slope / (1 + self.B))
        return own + self.pull / (1 - self.B) + self.skew / (1 - self.B**2)

    def fixed_rate(self, q: Value) -> Value:
        return self.arithmetic.larger(1 - q * (1 - self.B) * self.margin, 1 - self.margin)

    def weakest_rate(self, q: Value) -> Value:
        """The fixed scheme's rate where `weakest_leads`."""
        return 1 - q * (self.margin - self.B * abs(self.margin))


def skew_bound(
    moment: Callable[[int], Value],
    absolute_moment: Callable[[int], Value],
    U: Value,
    smaller: Callable[[Value, Value], Value],
) -> Value:
    """m₃"""
    series = abs(moment(3)) + U**2 * abs(moment(5)) / 12 + U**4 * absolute_moment(7) / 360
    return smaller(absolute_moment(3), series)


def noise_risk(
    spikes: Value, level: Value, window: Value, mu4: Value, arithmetic: Arithmetic = BALLS
) -> Value:
    """Bounds the chance that |W| or |W′| passes `level` deviations within `window` of a spike."""
    crossings = 2 * window * level * (1 + arithmetic.sqrt(mu4)) / arithmetic.sqrt(arithmetic.pi())
    return spikes * arithmetic.exp(-(level**2)) * (2 + crossings)
