"""Sums of the kernel over separated points: on the line, with no n and no r left in them."""

import sympy as sp
from sympy import Rational, cos, oo, pi, sin

from spiketheory.claims.arrays import larger
from spiketheory.claims.bounds import Term, stacked
from spiketheory.claims.evidence import Evidence, all_of
from spiketheory.claims.judging import derive
from spiketheory.claims.relations import identity, inequality
from spiketheory.claims.rules import Rule
from spiketheory.claims.search import attack
from spiketheory.paper.catalogue import claim
from spiketheory.paper.hypotheses import ALL_OFFSETS, HESSIAN, LEMMA_7
from spiketheory.paper.kernel_bounds import modulus
from spiketheory.paper.summation import VALID_C, total
from spiketheory.quantities import kernel, majorants, rates
from spiketheory.quantities.constants import sample_ratio
from spiketheory.quantities.families import Scenes
from spiketheory.quantities.majorants import ORDERS, line_sum, plain, sharp, y
from spiketheory.quantities.matrices import gram_deviation, norm
from spiketheory.quantities.points import SeparatedPoints
from spiketheory.quantities.symbols import X, X_star, alpha, beta, epsilon, n, sigma, t

WHERE = "Lemma 5, repaired"
WIDE_OFFSETS = SeparatedPoints(reach=sp.S.One, reaches=(0, 0.95))
# Far closer spikes, and far larger errors, than the paper allows.
APART = Scenes(
    ((2 * sigma * epsilon, "<", X_star), (epsilon, "<", 1)),
    least_separation=sp.S.One,
    radii=(0.001, 0.95),
    dynamic_ranges=(1, 30),
    spread=20,
    on_segment=True,
    sizes=(2, 6),
)


@claim("sinc-derivatives", WHERE)
def sinc_derivatives() -> Evidence:
    """For $K(x) = sinc²x$, $y = 1/(πx)$ and $ℓ ≤ 3$, $K^{(ℓ)}(x) = π^ℓ(P_ℓ cos 2πx + Q_ℓ sin 2πx +
    R_ℓ)$, where $P_ℓ$, $Q_ℓ$ and $R_ℓ$ are polynomials in $y$."""

    def stated(order: int) -> sp.Expr:
        cosine, sine, steady = majorants.parts(order)
        waves = cosine * cos(2 * pi * t) + sine * sin(2 * pi * t) + steady
        return pi**order * waves.subs(y, 1 / (pi * t))

    squared_sinc = (sin(pi * t) / (pi * t)) ** 2
    return all_of(*(identity(squared_sinc.diff(t, order), stated(order)) for order in ORDERS))


@claim("majorants", WHERE)
def majorants_hold() -> Evidence:
    """$√(P_ℓ² + Q_ℓ²) + |R_ℓ| ≤ M_ℓ(y)$ for all $y > 0$, both for the plain majorants $y²$,
    $y² + 2y³$, $2y² + 4y³ + 6y⁴$, $4y² + 12y³ + 18y⁴ + 24y⁵$ and for the sharp ones $y²$,
    $y² + y³ + y⁴/2$, $2y² + 4y⁴ + 9y⁶/4$, $4y² + 12y⁵ + 9y⁶/2 + 18y⁸$."""
    steps = []
    for order in ORDERS:
        cosine, sine, steady = majorants.parts(order)
        for majorant in (plain(order), sharp(order)):
            # No coefficient is negative, so the majorant falls as |x| grows.
            steps.append(identity(majorant, majorants.unsigned(majorant)))
            for room in (majorant - steady, majorant + steady):
                steps.append(inequality(0, room, {y: (0, oo)}))
                steps.append(inequality(cosine**2 + sine**2, room**2, {y: (0, oo)}))
    return all_of(*steps)


@claim("periodisation", WHERE)
def periodisation() -> Evidence:
    """With $m = n + 1$, $F_N(t) = Σ_p K(m(t + p))$ over the integers $p$. So for $t$ not an
    integer, $|F_N^{(ℓ)}(t)| ≤ (πm)^ℓ Σ_p M_ℓ(1/(πm|t + p|))$."""
    p, m = sp.Symbol("p", integer=True), n + 1
    term = (sin(pi * m * t + pi * sp.Symbol("mp", integer=True)) / (pi * m * (t + p))) ** 2
    eulers_share = 1 / (pi * (t + p)) ** 2 / sp.csc(pi * t) ** 2

    def both_ways(order: int) -> sp.Expr:
        halves = (line_sum(sharp(order), order, m, m * near) / 2 for near in (abs(t), 1 - abs(t)))
        return m**order * sum(halves)

    values = stacked(map(modulus, ORDERS))
    return derive(
        "kernel-closed-form",
        "sinc-derivatives",
        "majorants",
        identity(term, kernel.closed_form() * eulers_share),
        by=(Rule.EULER, Rule.CAUCHY_SCHWARZ, Rule.TRIANGLE),
        tried=attack(WIDE_OFFSETS, values, stacked([both_ways(order) for order in ORDERS])),
    )


@claim("line-sum", WHERE)
def sum_on_the_line() -> Evidence:
    """Suppose that the points $m(t_j + p)$ can be numbered $x_k$, with distinct integers $k ≠ 0$,
    so that $|x_k| ≥ |k|h − b$, where $0 ≤ b < h$. Then $Σ_j |F_N^{(ℓ)}(t_j)| ≤ m^ℓ L_ℓ(h, b)$. Here
    $L_ℓ(h, b) = 2π^ℓ Σ_{k≥1} M_ℓ(1/(π(kh − b)))$, a finite sum of Hurwitz zeta values."""
    totals = stacked(map(total, ORDERS))
    searches = (
        attack(
            WIDE_OFFSETS,
            totals,
            stacked([(n + 1) ** o * line_sum(m(o), o, X, beta) for o in ORDERS]),
        )
        for m in (plain, sharp)
    )
    return derive("periodisation", by=(Rule.ORDER, Rule.ZETA), tried=all_of(*searches))


@claim("line-sum.within-constants", WHERE)
def within_constants() -> Evidence:
    """Let $0 ≤ β < α/2$, and take $C₀$ to $C₂$ as printed and $C₃$ as corrected. With the plain
    majorants, $L_ℓ(h, 0) ≤ C_ℓ/X²$ in three cases: $X ≥ α$ and $h = X(1 − β/α)$;
    $α − β ≤ X ≤ α$ and $h = α − β$; $α − 2β ≤ X ≤ α − β$ and $h = X$. In the first,
    $kX − β ≥ kh$ for $k ≥ 1$."""
    k, first = sp.Symbol("k", real=True), X * (1 - beta / alpha)
    cases = (
        ((alpha, oo), first),
        ((alpha - beta, alpha), alpha - beta),
        ((alpha - 2 * beta, alpha - beta), X),
    )
    return all_of(
        inequality(k * first, k * X - beta, {**ALL_OFFSETS, X: (alpha, oo), k: (1, oo)}),
        *(
            inequality(
                line_sum(plain(order), order, h), VALID_C[order] / X**2, {**ALL_OFFSETS, X: ends}
            )
            for order in ORDERS
            for ends, h in cases
        ),
    )


def _moving_total(order: int) -> Term:
    """Each other spike at whichever end of its segment gives more."""
    return lambda z: z.others(larger(abs(z.f[order]), abs(z.f_star[order])))


@claim("moving-sum", "Lemma 7, repaired")
def moving_sum() -> Evidence:
    """Under the hypotheses of Lemma 7, for any points $ξ_l$ between $τ_l$ and $τ*_l$,
    $Σ_{l≠j} |F_N^{(ℓ)}(τ_j − ξ_l)| ≤ C_ℓ(n + 1)^ℓ/X²$, with $C₃$ corrected. The $k$-th
    neighbour has $(n + 1)|τ_j − ξ_l| ≥ kX − β$, and also $≥ k min(X, α − β)$."""
    bounds = stacked([VALID_C[order] * sigma**order / X**2 for order in ORDERS])
    return derive(
        "line-sum",
        "line-sum.within-constants",
        "separation-shift",
        by=(Rule.COUNTING, Rule.TRIANGLE, Rule.ORDER),
        tried=attack(LEMMA_7, stacked([_moving_total(order) for order in ORDERS]), bounds),
    )


@claim("interference", "Lemma 7, repaired")
def interference() -> Evidence:
    """Let $X* ≥ α > 2σε$, and let $τ_j$ and each $ξ_l$ be within $ε/s$ of $τ*_j$ and $τ*_l$. Then
    $Σ_{l≠j} |f^{(ℓ)}(s(τ_j − ξ_l))| ≤ T_ℓ$, where $T_ℓ = σ^ℓ L_ℓ(α, 2σε)$ with the sharp
    majorants."""
    totals = stacked([_moving_total(order) for order in ORDERS])
    tried = attack(APART, totals, stacked([rates.interference(order) for order in ORDERS]))
    return derive("line-sum", by=(Rule.COUNTING, Rule.TRIANGLE, Rule.ORDER), tried=tried)


@claim("interference.monotone", "Lemma 7, repaired")
def interference_decays() -> Evidence:
    """$T_ℓ$ and $α²T_ℓ$ fall as $α$ grows, and rise with $σ$ and $ε$. $σ$ falls as $n$ grows, and
    two or more spikes force $n + 1 ≥ 2α$."""
    # Each term of α²T is a product of powers of σ and of these two fractions.
    k, least, most, least_n = sp.symbols("k alpha_0 b_0 n_0", real=True)
    ranges = {least: (0, oo), most: (0, least), alpha: (least, oo), beta: (0, most), k: (1, oo)}
    return derive(
        "majorants",
        inequality(1 / (k * alpha - beta), 1 / (k * least - most), ranges),
        inequality(alpha / (k * alpha - beta), least / (k * least - most), ranges),
        inequality(
            sample_ratio(n) ** 2,
            (sample_ratio(n) ** 2).subs(n, least_n),
            {least_n: (2, oo), n: (least_n, oo)},
        ),
        by=(Rule.ORDER, Rule.COUNTING),
    )


def worst_interference(least: sp.Expr, radius: sp.Expr) -> dict[sp.Symbol, sp.Expr]:
    """The largest α²T_ℓ for α ≥ `least` and ε ≤ `radius`, by `interference.monotone`."""
    corner = {X_star: least, epsilon: radius, sigma: sample_ratio(rates.least_samples(least) - 1)}
    return {rates.T[o]: least**2 * rates.interference(o).xreplace(corner) for o in ORDERS}


def apart(least: sp.Expr, radius: sp.Expr) -> Evidence:
    """That α > 2σε at that corner, and that σ is taken at no more samples than α forces."""
    return all_of(
        inequality(2 * sample_ratio() * radius, least, strict=True),
        inequality(rates.least_samples(least) - 1, max(3, 2 * least), strict=True),
    )


@claim("gram-bound.sharp", "Lemma 6, repaired")
def sharp_gram_bound() -> Evidence:
    """Under the hypotheses of Theorem 3 or 4, $X ≥ 3.8$ and $‖D(τ) − I‖∞ ≤ 2/X²$."""
    least = Rational("3.8")
    worst = list(worst_interference(least, sp.S.Zero).values())
    return derive(
        "gram-rows",
        "separation-shift",
        "interference",
        "interference.monotone",
        inequality(least, Rational("4.7") - 2 * sample_ratio()),
        inequality(worst[0] + worst[1], 2),
        inequality(worst[1] + worst[2], 2),
        apart(least, sp.S.Zero),
        by=(Rule.ORDER,),
        tried=attack(HESSIAN["adaptive"], lambda z: norm(gram_deviation(z)), 2 / X**2),
    )
