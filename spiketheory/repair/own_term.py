"""What Lemma 7 leaves out: a spike's own term."""

from sympy import Rational, cos, sin

from spiketheory.claims.arrays import Array, squared
from spiketheory.claims.bounds import stacked
from spiketheory.claims.evidence import Evidence
from spiketheory.claims.judging import derive
from spiketheory.claims.relations import identity, inequality
from spiketheory.claims.rules import Rule
from spiketheory.claims.search import THOROUGH, attack
from spiketheory.paper.catalogue import claim
from spiketheory.paper.hypotheses import ALL_N, LEMMA_7
from spiketheory.paper.summation import VALID_C
from spiketheory.paper.technical_lemmas import lemma_7_bound, lemma_7_text, residual_field
from spiketheory.quantities import kernel
from spiketheory.quantities.rates import FOURTH_MOMENT
from spiketheory.quantities.scene import Scene
from spiketheory.quantities.symbols import t

WHERE = "Lemma 7, repaired"


@claim("taylor-bounds", WHERE)
def taylor_bounds() -> Evidence:
    """For all real $x$, $0 ≤ 1 − cos x ≤ x²/2$ and $x² − x⁴/6 ≤ x sin x ≤ x²$."""
    # Each gap vanishes at 0 and has the one before as its derivative; each is even or odd.
    gaps = [1 - cos(t), t - sin(t), cos(t) - 1 + t**2 / 2, sin(t) - t + t**3 / 6]
    steps = [identity(gaps[0], 2 * sin(t / 2) ** 2)]
    for index in range(1, len(gaps)):
        gap = gaps[index]
        steps += [identity(gap.diff(t), gaps[index - 1]), identity(gap.subs(t, 0), 0)]
        steps.append(identity(gap.subs(t, -t), (-1) ** index * gap))
    return derive(*steps, by=(Rule.MEAN_VALUE, Rule.ORDER))


@claim("fourth-moment", WHERE)
def fourth_moment() -> Evidence:
    """For $n ≥ 2$, the fourth derivative of $f(u) = F_N(u/s)$ at 0 is at most 12/5."""
    return inequality(kernel.derivative_at_zero(4) / kernel.scale() ** 4, FOURTH_MOMENT, ALL_N)


@claim("own-term", WHERE)
def own_term() -> Evidence:
    """For all real $u$, $0 ≤ 1 − f(u) ≤ u²/2$, $1 − 0.4u² ≤ −f′(u)/u ≤ 1$, $|f′(u)| ≤ |u|$ and
    $1 − 1.2u² ≤ −f″(u) ≤ 1$. They hold as $f$ is a mean of cosines with $f″(0) = −1$."""

    def own(z: Scene, order: int) -> Array:
        return z.diagonal(z.f_star[order])

    def moment(z: Scene, divisor: int) -> Array:
        return z.value(FOURTH_MOMENT / divisor) * squared(z.u)

    smaller = stacked(
        [
            lambda z: own(z, 0),
            lambda z: 1 - squared(z.u) / 2,
            lambda z: abs(own(z, 1)),
            lambda z: squared(z.u) * (1 - moment(z, 6)),
            lambda z: -own(z, 2),
            lambda z: 1 - moment(z, 2),
        ]
    )
    greater = stacked(
        [
            1,
            lambda z: own(z, 0),
            lambda z: abs(z.u),
            lambda z: -own(z, 1) * z.u,
            1,
            lambda z: -own(z, 2),
        ]
    )
    return derive(
        "sample-weights.norm",
        "kernel-curvature",
        "fourth-moment",
        "taylor-bounds",
        by=(Rule.LINEARITY, Rule.TRIANGLE, Rule.ORDER),
        tried=attack(LEMMA_7, smaller, greater),
    )


def _corrected_lemma_7(order: int, text: str) -> None:
    def bound(z: Scene) -> Array:
        own = abs(z.a_star) * abs(z.u) * z.s
        if order == 2:
            curved = z.value(Rational(6, 5)) * abs(z.a_star) * squared(z.u)
            own = (abs(z.a - z.a_star) + curved) * squared(z.s)
        return own + z.value(lemma_7_bound(order, VALID_C))

    statement = lemma_7_text(order, f"{text} + ") + (" Here $C₃$ is corrected." * (order == 2))

    @claim(f"lemma-7.{order}.corrected", "Lemma 7", statement)
    def lemma() -> Evidence:
        return derive(
            "gramian",
            "moving-sum",
            "own-term",
            by=(Rule.LINEARITY, Rule.TRIANGLE, Rule.MEAN_VALUE, Rule.ORDER),
            tried=attack(LEMMA_7, residual_field(order), bound, effort=THOROUGH),
        )


_corrected_lemma_7(1, "s²|a*_j||τ_j − τ*_j|")
_corrected_lemma_7(2, "s²|a_j − a*_j| + (6/5)s⁴|a*_j|(τ_j − τ*_j)²")
