"""Certified rates of convergence, from the claim `one-step-theorem`, in ball arithmetic."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import pairwise
from typing import Any

import numpy as np
import sympy as sp
from flint import arb, ctx, fmpq
from numpy.typing import ArrayLike

from spiketheory.claims.arrays import DIGITS, evaluate
from spiketheory.descent.arguments import spike_arrays, whole_number
from spiketheory.display import html_table
from spiketheory.errors import InputError
from spiketheory.exact import Number, exact_number
from spiketheory.quantities import printed, rates
from spiketheory.quantities.chain import printed_scheme
from spiketheory.quantities.constants import sample_ratio
from spiketheory.quantities.symbols import X_star, epsilon, n, sigma

DEFAULT_GAIN = Fraction(3, 2)
RESOLUTION = Fraction(1, 10_000)
# A lone spike has no neighbour, so the theorem holds for it with any separation at all.
_LONE = Fraction(10**12)


@dataclass(frozen=True)
class Guarantee:
    """If `certified`, each step multiplies ‖S(θ − θ*)‖∞ by at most `rate`, from within `radius`.

    `rate` is rounded up. `reason` says which condition fails, if one does. `paper_rate` is the
    rate of the paper's Theorem 2, or of its Theorem 1 with A ≥ 1.5‖a*‖∞, where that applies. The
    object is true only if certified.
    """

    scheme: str
    separation: Fraction
    dynamic_range: float
    radius: Fraction
    certified: bool
    rate: float | None
    reason: str
    paper_applies: bool
    paper_rate: float | None
    _log_rates: tuple[arb | None, arb | None] = field(repr=False, compare=False)

    def __bool__(self) -> bool:
        return self.certified

    def steps(self, accuracy: Number, *, paper: bool = False) -> int | None:
        """How many steps certainly bring the error down to `accuracy`; None without a rate."""
        target = exact_number(accuracy, "the accuracy")
        if target <= 0:
            raise InputError(f"the accuracy must be positive, not {accuracy}")
        log_rate = self._log_rates[paper]
        if log_rate is None:
            return None
        if target >= self.radius:
            return 0
        with ctx.workdps(DIGITS):
            mantissa, exponent = (_ball(target / self.radius).log() / log_rate).upper().man_exp()
        return math.ceil(int(mantissa) * Fraction(2) ** int(exponent))

    def rows(self) -> list[tuple[str, str]]:
        return [
            ("Scheme", self.scheme),
            ("Separation (n+1)Δ", "∞" if self.separation == _LONE else _shown(self.separation)),
            ("Dynamic range", f"{self.dynamic_range:.6g}"),
            ("Radius", _shown(self.radius)),
            ("Certified", "yes" if self.certified else f"no: {self.reason}"),
            ("Certified rate", _rate_text(self.rate, self._log_rates[0]) or "none"),
            (
                "The paper's rate",
                _rate_text(self.paper_rate, self._log_rates[1]) or "does not apply",
            ),
        ]

    def _repr_html_(self) -> str:
        return html_table((), self.rows())


def guarantee(
    scheme: str,
    separation: Number,
    dynamic_range: Number,
    radius: Number,
    *,
    gain: Number | None = None,
) -> Guarantee:
    """A rate that holds for every n ≥ 2, every number of spikes and complex amplitudes.

    The spikes have (n+1)Δ ≥ `separation` and ‖a*‖∞/a*_min ≤ `dynamic_range`, the samples are
    noiseless and Fejér-weighted, and the start has ‖S(θ₀ − θ*)‖∞ ≤ `radius`. The fixed scheme runs
    with A = `gain` · ‖a*‖∞, by default 1.5 times.
    """
    spread = exact_number(dynamic_range, "the dynamic range")
    if spread < 1:
        raise InputError(f"the dynamic range must be at least 1, not {dynamic_range}")
    distance = exact_number(separation, "the separation")
    if distance < 0:
        raise InputError(f"the separation cannot be negative, as {separation} is")
    factor = _fixed_parameter(scheme, gain, "gain") or DEFAULT_GAIN
    return _certify(scheme, distance, spread**2, _radius(radius), factor**2)


def guarantee_for(
    scheme: str,
    amplitudes: ArrayLike,
    locations: ArrayLike,
    n: int,
    radius: Number,
    *,
    A: Number | None = None,
) -> Guarantee:
    """`guarantee` for one set of true spikes. Their separation allows for float rounding."""
    size = whole_number(n, "n", 2, 10**15)
    a, tau = spike_arrays(amplitudes, locations)
    if a.ndim != 1:
        raise InputError(f"expected one set of spikes, not a batch of shape {a.shape}")
    squares = [Fraction(str(z.real)) ** 2 + Fraction(str(z.imag)) ** 2 for z in a.tolist()]
    if min(squares) == 0:
        raise InputError("an amplitude is zero, and the weighted error divides by it")
    places = sorted(Fraction(place) % 1 for place in tau.tolist())
    # Each location may have been rounded on its way to a float.
    doubt = Fraction(math.ulp(abs(tau).max()))
    gaps = [right - left for left, right in pairwise([*places, places[0] + 1])]
    distance = (size + 1) * max(min(gaps) - doubt, Fraction(0)) if len(places) > 1 else _LONE
    given = _fixed_parameter(scheme, A, "A")
    gain_squared = DEFAULT_GAIN**2 if given is None else given**2 / max(squares)
    return _certify(scheme, distance, max(squares) / min(squares), _radius(radius), gain_squared)


def least_separation(
    scheme: str, dynamic_range: Number, radius: Number, *, gain: Number | None = None
) -> float | None:
    """The least multiple of 0.0001 that `guarantee` certifies as (n+1)Δ, or None if none does."""

    def certified(units: int) -> bool:
        return guarantee(scheme, units * RESOLUTION, dynamic_range, radius, gain=gain).certified

    enough = 10**20 * math.isqrt(math.ceil(abs(exact_number(dynamic_range, "the dynamic range"))))
    if not certified(enough):
        return None
    least = _boundary(certified, enough, 0) * RESOLUTION
    # A float holds four decimals only up to about 10¹¹.
    return float(least) if least < 10**11 else math.nextafter(float(_ball(least)), math.inf)


def largest_radius(
    scheme: str, separation: Number, dynamic_range: Number, *, gain: Number | None = None
) -> float | None:
    """The largest multiple of 0.0001 that `guarantee` certifies as radius, or None if none does."""

    def certified(units: int) -> bool:
        return guarantee(scheme, separation, dynamic_range, units * RESOLUTION, gain=gain).certified

    return (
        float(_boundary(certified, 1, int(1 / RESOLUTION)) * RESOLUTION) if certified(1) else None
    )


def _boundary(certified: Callable[[int], bool], inside: int, outside: int) -> int:
    while abs(inside - outside) > 1:
        middle = (inside + outside) // 2
        inside, outside = (middle, outside) if certified(middle) else (inside, middle)
    return inside


def _radius(radius: Number) -> Fraction:
    value = exact_number(radius, "the radius")
    if not 0 <= value < 1:
        raise InputError(f"the radius must be at least 0 and below 1, not {radius}")
    return value


def _fixed_parameter(scheme: str, value: Number | None, name: str) -> Fraction | None:
    printed_scheme(scheme)
    if value is None:
        return None
    if scheme != "fixed":
        raise InputError(f"{name} belongs to the fixed scheme")
    number = exact_number(value, name)
    if number <= 0:
        raise InputError(f"{name} must be positive, not {value}")
    return number


def _certify(
    scheme: str,
    separation: Fraction,
    spread_squared: Fraction,
    radius: Fraction,
    gain_squared: Fraction,
) -> Guarantee:
    # The fixed rate is 1 − O(q), so telling it from 1 takes as many digits as 1/q has.
    extra_bits = math.ceil(spread_squared * gain_squared).bit_length()
    with ctx.workprec(4 * DIGITS + extra_bits):
        known: dict[str, Any] = {
            "X_star": _ball(separation),
            "kappa": _ball(spread_squared).sqrt(),
            "epsilon": _ball(radius),
            "q": 1 / _ball(spread_squared * gain_squared),
            "n": arb(rates.least_samples(sp.Rational(separation)) - 1),
        }

        def value(formula: sp.Expr) -> arb:
            balls = evaluate(formula, lambda name: np.array([known[name]], object), exact=True)
            return arb(balls[0])

        known["sigma"] = value(sample_ratio(n))
        rate, reason = _our_rate(scheme, value, gain_squared >= 1 + radius)
        paper_rate = _paper_rate(scheme, value, radius, gain_squared)
        logs = [None if ball is None else ball.upper().log() for ball in (rate, paper_rate)]
        return Guarantee(
            scheme,
            separation,
            float(known["kappa"]),
            radius,
            certified=rate is not None,
            rate=_rounded_up(rate),
            reason=reason,
            paper_applies=paper_rate is not None,
            paper_rate=_rounded_up(paper_rate),
            _log_rates=(logs[0], logs[1]),
        )


def _our_rate(
    scheme: str, value: Callable[[sp.Expr], arb], gain_suffices: bool
) -> tuple[arb | None, str]:
    """Each test passes only if the balls make it certain."""
    if scheme == "fixed" and not gain_suffices:
        return None, "A is too small: the theorem needs A² ≥ (1 + radius)‖a*‖∞²"
    if not value(X_star - 2 * sigma * epsilon) > 0:
        return None, "two spikes this close could meet within the radius"
    formulas = {"location": rates.LOCATION_RATES[scheme], "amplitude": rates.AMPLITUDE_RATE}
    bounds = {name: value(rates.spelt_out(formula)) for name, formula in formulas.items()}
    for name, bound in bounds.items():
        if not bound.upper() < 1:
            factor = f"{float(bound):.5g}"
            return None, f"the bound on the {name} errors' factor per step is {factor}, not below 1"
    return max(bound.upper() for bound in bounds.values()), "every condition holds"


def _paper_rate(
    scheme: str, value: Callable[[sp.Expr], arb], radius: Fraction, gain_squared: Fraction
) -> arb | None:
    limit = printed.SCHEMES[scheme].radius
    if not value(limit) >= _ball(radius) or (scheme == "fixed" and gain_squared < DEFAULT_GAIN**2):
        return None
    # η < 1 and γ < 1/2 each say that the printed rate is below 1.
    rate = value(printed.RATES[scheme])
    return rate if rate.upper() < 1 else None


def _ball(number: Fraction) -> arb:
    return arb(fmpq(number.numerator, number.denominator))


def _rounded_up(rate: arb | None) -> float | None:
    """A short decimal above the rate, with enough places to keep it below 1 if a float can."""
    if rate is None:
        return None
    places = 6 + max(0, math.floor(-math.log10(max(float(1 - rate), 1e-300))))
    if places > 15:
        return min(1.0, math.nextafter(float(rate.upper()), 2))
    return (int((rate.upper() * 10**places).mid().floor().unique_fmpz()) + 2) / 10**places


def _rate_text(rate: float | None, log_rate: arb | None) -> str:
    if rate is None or log_rate is None:
        return ""
    return str(rate) if rate < 1 else f"about 1 − {(-log_rate).str(3, radius=False)}"


def _shown(number: Fraction) -> str:
    return f"{float(_ball(number)):.6g}"
