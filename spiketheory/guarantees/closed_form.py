"""The rates for Fejér's weights that have a closed form: that of docs/proof.md, and the paper's."""

from fractions import Fraction

import numpy as np
import sympy as sp
from flint import arb

from spiketheory.claims.arrays import evaluate
from spiketheory.guarantees.rounding import ball
from spiketheory.quantities import printed, rates
from spiketheory.quantities.constants import sample_ratio
from spiketheory.quantities.symbols import X_star, epsilon, n, sigma

PAPER_GAIN = Fraction(3, 2)


def in_balls(formula: sp.Expr, **known: arb) -> arb:
    return arb(evaluate(formula, lambda name: np.array([known[name]], object), exact=True)[0])


def closed_form_rates(
    scheme: str,
    separation: Fraction,
    spread_squared: Fraction,
    radius: Fraction,
    gain_squared: Fraction,
) -> tuple[arb | None, arb | None]:
    """Ours and the paper's, each None unless the balls make its hypotheses certain."""
    known = {
        "X_star": ball(separation),
        "kappa": ball(spread_squared).sqrt(),
        "epsilon": ball(radius),
        "q": 1 / ball(spread_squared * gain_squared),
        "sigma": in_balls(sample_ratio(n), n=arb(rates.least_samples(sp.Rational(separation)) - 1)),
    }

    def below_one(*formulas: sp.Expr) -> arb | None:
        bounds = [in_balls(formula, **known).upper() for formula in formulas]
        return max(bounds) if all(bound < 1 for bound in bounds) else None

    adaptive = scheme == "adaptive"
    ours = paper = None
    apart = in_balls(X_star - 2 * sigma * epsilon, **known) > 0
    if apart and (adaptive or gain_squared >= 1 + radius):
        formulas = rates.LOCATION_RATES[scheme], rates.AMPLITUDE_RATE
        ours = below_one(*map(rates.spelt_out, formulas))
    inside = in_balls(printed.SCHEMES[scheme].radius) >= ball(radius)
    if inside and (adaptive or gain_squared >= PAPER_GAIN**2):
        # η < 1 and γ < 1/2 each say that the printed rate is below 1.
        paper = below_one(printed.RATES[scheme])
    return ours, paper
