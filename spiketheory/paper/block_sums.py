"""(57) to (59) and (64) to (67): the sums of h_ℓ over separated points."""

from collections.abc import Callable
from functools import partial

import numpy as np
import sympy as sp
from sympy import Rational, cot, csc, oo, pi

from spiketheory.claims.arrays import Array
from spiketheory.claims.bounds import Term, case, stacked
from spiketheory.claims.evidence import Evidence, all_of
from spiketheory.claims.judging import derive
from spiketheory.claims.relations import identity, inequality
from spiketheory.claims.rules import Rule
from spiketheory.claims.search import attack
from spiketheory.paper.catalogue import claim, gap, slip
from spiketheory.paper.hypotheses import ALL_OFFSETS, LEMMA_5
from spiketheory.paper.kernel_bounds import UNSIGNED_BLOCKS
from spiketheory.quantities import constants, printed
from spiketheory.quantities.points import Points
from spiketheory.quantities.symbols import Delta, X, alpha, beta, n, t

step = partial(claim, given="Assume Lemma 5's hypotheses.")

POWERS = range(4)
OPPOSITE = case(n=3, alpha=2, beta=0, tau=(0, "0.5"))
CLOSE = case(n=9, alpha=1, beta=0, tau=(0, "0.1"))

_LOWER_LIMIT = Delta / 2 - beta / (n + 1)
_pairs = sp.Symbol("pairs", positive=True)  # ⌈(r − 1)/2⌉
_UPPER_LIMIT = (_pairs + sp.S.Half) * Delta - beta / (n + 1)
_LIMITS = "With $a = Δ/2 − β/(n + 1)$ and $b = (⌈(r − 1)/2⌉ + 1/2)Δ − β/(n + 1)$, "
_NO_DELTA = "A midpoint sum with spacing $Δ$ is at most $1/Δ$ times the integral."
_PAST_HALF = "When $r$ is even the last window can reach past 1/2. The bound (59) survives."


def _integral(power: int, upper: sp.Expr) -> sp.Expr:
    primitive = printed.primitive(power)
    return 2 * (primitive.subs(t, upper) - primitive.subs(t, _LOWER_LIMIT))


def _each_power(terms: Callable[[int], Term]) -> Term:
    return stacked(map(terms, POWERS))


def _block_sum(power: int) -> Term:
    return lambda points: points.summed(UNSIGNED_BLOCKS[power])


def _comb(points: Points, power: int, count: Array | int) -> Array:
    """Σ_{j=1}^{count} h_power(jΔ − β/(n + 1))."""
    indices = np.arange(1, len(points.tau))[:, None]
    places = indices.astype(points.n.dtype) * points.Delta - points.beta / (points.n + 1)
    terms = (points.summed(UNSIGNED_BLOCKS[power], place[None]) for place in places)
    return sum(np.where(j < count, term, 0 * points.n) for j, term in enumerate(terms))  # type: ignore[return-value]


def _both_sides(power: int) -> Term:
    return lambda z: _comb(z, power, (z.t > 0).sum(0)) + _comb(z, power, (z.t < 0).sum(0))


@claim(
    "block-even",
    "after (57)",
    flaw=slip(
        "$h₁$ and $h₃$ are odd. The definition needs $|cot(πt)|$, as (56) has it.",
        "block-shape",
    ),
)
def blocks_are_even() -> Evidence:
    """$h_ℓ(t) = cot^ℓ(πt) csc²(πt)$ is even. In particular $h₁(−t) = h₁(t)$."""
    return identity(printed.block(1).subs(t, -t), printed.block(1), hint={t: Rational(1, 4)})


@claim("block-shape", "after (57)")
def block_shape() -> Evidence:
    """For $ℓ ≤ 3$, $h_ℓ(t) = |cot(πt)|^ℓ csc²(πt)$ is even and 1-periodic. On $(0, 1/2]$ it is
    nonnegative, decreasing and convex."""
    # In c = cot(πt) ≥ 0 each derivative is a polynomial.
    c, steps = sp.Symbol("c", real=True), []
    for power, block in enumerate(UNSIGNED_BLOCKS):
        steps += [identity(block.subs(t, -t), block), identity(block.subs(t, t + 1), block)]
        polynomial = c**power * (1 + c**2)
        for order in range(3):
            steps.append(
                identity(printed.block(power).diff(t, order), polynomial.subs(c, cot(pi * t)))
            )
            steps.append(inequality(0, (-1) ** order * polynomial, {c: (0, oo)}))
            polynomial = -pi * (1 + c**2) * polynomial.diff(c)
    return derive("cotangent-bound", *steps, by=(Rule.MEAN_VALUE, Rule.MIDPOINT))


@step("block-sum.neighbours", "(64), lines 1 and 2, and the display before")
def neighbours() -> Evidence:
    """With $|cot|$ in $h_ℓ$, $δ = β/(n + 1)$, $r₊$ points to one side and $r₋ = r − 1 − r₊$ to the
    other, term by term
    $S_ℓ ≤ Σ_{j ≤ r₊} h_ℓ(jΔ − δ) + Σ_{j ≤ r₋} h_ℓ(jΔ − δ)$."""
    tried = attack(LEMMA_5, _each_power(_block_sum), _each_power(_both_sides))
    return derive("block-shape", by=(Rule.COUNTING, Rule.ORDER), tried=tried)


@step("block-sum.balance", "(64), line 3")
def balance() -> Evidence:
    """With $|cot|$ in $h_ℓ$ and $δ = β/(n + 1)$,
    $Σ_{j ≤ r₊} h_ℓ(jΔ − δ) + Σ_{j ≤ r₋} h_ℓ(jΔ − δ) ≤ 2 Σ_{j ≤ ⌈(r − 1)/2⌉} h_ℓ(jΔ − δ)$."""
    halves = _each_power(lambda power: lambda z: 2 * _comb(z, power, len(z.tau) // 2))
    tried = attack(LEMMA_5, _each_power(_both_sides), halves)
    return derive("block-shape", by=(Rule.COUNTING, Rule.ORDER), tried=tried)


@step(
    "block-sum.midpoint",
    "(65), line 1",
    _LIMITS + "$S_ℓ ≤ 2∫_a^b h_ℓ$.",
    flaw=slip(_NO_DELTA + " (67) restores the factor.", "block-sum.integral"),
)
def midpoint() -> Evidence:
    return attack(LEMMA_5, _block_sum(0), _integral(0, _UPPER_LIMIT), hint=CLOSE)


@step(
    "block-sum.upper-limit",
    "after (65)",
    _LIMITS + "$b ≤ 1/2$.",
    flaw=gap(_PAST_HALF, "block-sum.integral"),
)
def upper_limit() -> Evidence:
    return attack(LEMMA_5, _UPPER_LIMIT, sp.S.Half, hint=OPPOSITE)


@step(
    "block-sum.truncation",
    "(65), line 2",
    _LIMITS + "$2∫_a^b h_ℓ ≤ 2∫_a^{1/2} h_ℓ$.",
    flaw=gap(_PAST_HALF, "block-sum.integral", source="block-sum.upper-limit"),
)
def truncation() -> Evidence:
    return attack(LEMMA_5, _integral(0, _UPPER_LIMIT), _integral(0, sp.S.Half), hint=OPPOSITE)


@claim("block-primitive", "(66), and (65), line 3")
def primitives() -> Evidence:
    """For $ℓ ≤ 3$, $−cot^{ℓ+1}(πt)/(π(ℓ + 1))$ is a primitive of $cot^ℓ(πt) csc²(πt)$."""
    return all_of(*(identity(printed.block(p), printed.primitive(p).diff(t)) for p in POWERS))


@step("block-sum.integral", "(67), line 1")
def integral_bound() -> Evidence:
    """With $|cot|$ in $h_ℓ$, and $a = Δ/2 − β/(n + 1)$,
    $Δ S_ℓ ≤ 2∫_a^{1/2} h_ℓ = 2 cot^{ℓ+1}(πa)/(π(ℓ + 1))$. The windows of width $Δ$ about the
    points are disjoint in $[Δ/2, 1 − Δ/2]$, where $max(h_ℓ(t − β/(n + 1)), h_ℓ(t + β/(n + 1)))$ is
    convex."""
    bounds = _each_power(lambda power: _integral(power, sp.S.Half) / Delta)
    return derive(
        "block-shape",
        "block-primitive",
        by=(Rule.COUNTING, Rule.MIDPOINT, Rule.MEAN_VALUE, Rule.ORDER),
        tried=attack(LEMMA_5, _each_power(_block_sum), bounds),
    )


def _simplified(power: int, shrunk: sp.Expr) -> sp.Expr:
    return (2 / pi) ** (power + 2) / (Delta * shrunk) ** (power + 1)


@step("block-sum.simplified", "(67), lines 2 and 3")
def simplified() -> Evidence:
    """$2 cot^{ℓ+1}(πa)/(π(ℓ + 1)) ≤ (2/π)^{ℓ+2}/(Δ(1 − 2β/X))^{ℓ+1} ≤
    (2/π)^{ℓ+2}/(Δ(1 − 2β/α))^{ℓ+1}$."""
    ranges, steps = {**ALL_OFFSETS, X: (alpha, oo), Delta: (0, oo)}, []
    for power in POWERS:
        first = 2 / (pi * (power + 1)) / (pi * Delta * (sp.S.Half - beta / X)) ** (power + 1)
        second, third = (_simplified(power, 1 - 2 * beta / x) for x in (X, alpha))
        steps += [inequality(first, second, ranges), inequality(second, third, ranges)]
    return derive("cotangent-bound", *steps, by=(Rule.ORDER,))


@step(
    "block-sum.conclusion",
    "after (67)",
    flaw=slip(
        "The last two lines of (67) drop the factor $1/(ℓ + 1)$, which (59) keeps.",
        "block-sum",
    ),
)
def conclusion() -> Evidence:
    """The last line of (67), divided by $Δ$, is at most the bound (59)."""
    last_line = _simplified(1, 1 - 2 * beta / alpha) / Delta
    return attack(LEMMA_5, last_line, printed.block_sum_bound(1), hint=OPPOSITE)


@step("block-sum", "(59), for the sums (58)", cites=("block-sum.midpoint", "block-sum.truncation"))
def block_sum_bound() -> Evidence:
    """For $ℓ ≤ 3$, with $cot$ or $|cot|$ in $h_ℓ$,
    $S_ℓ ≤ (2/(πΔ))^{ℓ+2}/((ℓ + 1)(1 − 2β/α)^{ℓ+1})$."""
    return derive(
        "block-sum.integral",
        "cotangent-bound",
        *(identity(constants.block_sum_bound(p), printed.block_sum_bound(p)) for p in POWERS),
        by=(Rule.ORDER,),
        tried=attack(LEMMA_5, _each_power(_block_sum), _each_power(printed.block_sum_bound)),
    )


@claim("block-sum.periodic", "(58), and the text before (64)")
def periodic() -> Evidence:
    """$S_ℓ$ does not change when a point moves by an integer."""
    shift = sp.Symbol("p", integer=True)
    moved = (cot(pi * (t + shift)), csc(pi * (t + shift)) ** 2)
    return all_of(identity(moved[0], cot(pi * t)), identity(moved[1], csc(pi * t) ** 2))
