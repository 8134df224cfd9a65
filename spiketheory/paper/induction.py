"""Section 3: Theorems 3 and 4, and the printed proofs of Theorems 1 and 2 from them."""

from dataclasses import replace

import sympy as sp
from sympy import Rational, oo, pi, sqrt

from spiketheory.claims.arrays import Array, largest
from spiketheory.claims.bounds import Term
from spiketheory.claims.evidence import Evidence, all_of
from spiketheory.claims.judging import derive
from spiketheory.claims.relations import identity, inequality, number_at_most
from spiketheory.claims.rules import Rule
from spiketheory.claims.search import THOROUGH, attack
from spiketheory.paper.catalogue import claim, false, gap, slip
from spiketheory.paper.hypotheses import (
    ALL_N,
    CONVERGENCE,
    HESSIAN,
    OWN_TERM,
    SCHEMES,
    SMALL_A,
    THEOREM_1,
    at_truth,
)
from spiketheory.quantities import printed
from spiketheory.quantities.constants import sample_ratio
from spiketheory.quantities.matrices import norm, scaled_hessian
from spiketheory.quantities.scene import Scene
from spiketheory.quantities.symbols import A, X_star, a_max, epsilon, kappa, n, offset, q

THEOREM_3 = """Let $n ≥ 2$, $X* ≥ 16.5$, $A ≥ max(1.5‖a*‖∞, ‖a_k‖∞)$ and $ε < 1$. For $θ$ between
    $θ*$ and $θ_k$ with $‖τ − τ*‖∞ ≤ Δ(τ*)/4$, the true Hessian has
    $‖S P H(θ) S⁻¹ − I‖∞ ≤ 1 − q(1 − ε)² +
    (4 · 2.13 + 44.42 ε)(1 + ε)² κ/X*²{}$."""
_RADIUS = {scheme: printed.SCHEMES[scheme].radius for scheme in SCHEMES}
_COUPLINGS = {kappa: (1, oo), X_star: (0, oo)}
_K = {s: (printed.number(s, "K_Delta"), printed.number(s, "K_theta")) for s in SCHEMES}


def hessian_deviation(scheme: str) -> Term:
    return lambda scene: norm(scaled_hessian(scene, scheme))


@claim(
    "theorem-3",
    "Theorem 3",
    THEOREM_3.format(""),
    cites=("lemma-6", "lemma-7.1", "lemma-7.2", "hessian-decomposition"),
    flaw=false(
        "The bound rests on Lemma 7, and so lacks a spike's own term. That term does not shrink as "
        "the spikes move apart.",
        "theorem-3.corrected",
    ),
)
def theorem_3() -> Evidence:
    bound = printed.hessian_bound("fixed")
    return attack(HESSIAN["fixed"], hessian_deviation("fixed"), bound, hint=OWN_TERM)


@claim(
    "theorem-4", "Theorem 4", cites=("lemma-6", "lemma-7.1", "lemma-7.2", "hessian-decomposition")
)
def theorem_4() -> Evidence:
    """Let $n ≥ 2$, $X* ≥ 4.7$ and $ε < 1$. For $θ$ between $θ*$ and $θ_k$ with
    $‖τ − τ*‖∞ ≤ Δ(τ*)/4$, the true Hessian has $‖S P_k H(θ) S⁻¹ − I‖∞ ≤ 1/(1 − ε)² − 1 +
    (4 · 2.32 + 75.80 ε) κ/((1 − ε)² X*²)$."""
    bound = printed.hessian_bound("adaptive")
    return derive(
        "hessian-rows",
        "hessian-own-term.adaptive",
        "hessian-interference.adaptive",
        by=(Rule.ORDER, Rule.ROW_SUMS),
        tried=attack(HESSIAN["adaptive"], hessian_deviation("adaptive"), bound, effort=THOROUGH),
    )


@claim("descent-equation", "(28)")
def descent_equation() -> Evidence:
    """With the true Hessian,
    $S(θ_{k+1} − θ*) = (I − S P_k (∫₀¹ H(θ* + u(θ_k − θ*)) du) S⁻¹) S(θ_k − θ*)$."""
    return derive("residual-vanishes", by=(Rule.MEAN_VALUE, Rule.LINEARITY))


@claim("contraction", "(30), and the first lines of (44) and (50)")
def contraction() -> Evidence:
    """With the true Hessian, and $M(θ) = I − S P_k H(θ) S⁻¹$ along the segment from $θ*$ to $θ_k$,
    $ε_{k+1} ≤ ‖∫M‖∞ ε_k ≤ (∫‖M‖∞) ε_k ≤ ρ_k ε_k$."""
    return derive("descent-equation", by=(Rule.ROW_SUMS, Rule.TRIANGLE, Rule.ORDER))


@claim(
    "proof-1.separation",
    "after (40)",
    flaw=gap(
        "This would follow from $A ≥ a*_min$, which the printed hypothesis on $A$ does not give.",
        "proof-1.separation.corrected",
        source="theorem-1",
    ),
)
def least_fixed_separation() -> Evidence:
    """Under the hypotheses of Theorem 1, $X* ≥ 16.6$."""
    return attack(THEOREM_1, Rational("16.6"), X_star, hint=at_truth(23, A="2/3"))


@claim("proof-1.separation.corrected", "after (40)")
def least_fixed_separation_corrected() -> Evidence:
    """If $A ≥ 1.5‖a*‖∞$, then $η X*² ≥ 16.6²$, so $η < 1$ gives $X* ≥ 16.6$."""
    ranges = {kappa: (1, oo), q: (0, Rational(4, 9))}
    return inequality(Rational("16.6") ** 2, printed.ETA * X_star**2, ranges)


@claim("proof-2.separation", "after (47)")
def least_adaptive_separation() -> Evidence:
    """$2γ X*² ≥ 4.7²$, so $γ < 1/2$ gives $X* ≥ 4.7$."""
    return inequality(Rational("4.7") ** 2, 2 * printed.GAMMA * X_star**2, {kappa: (1, oo)})


def _location_chain(proof: str, scheme: str, where: str, text: str) -> None:
    middle = sqrt(3) / pi * _RADIUS[scheme]

    @claim(
        f"{proof}.locations",
        where,
        f"Under the induction hypothesis, $‖τ_k − τ*‖∞ ≤ ε_k/s ≤ ε₀/s ≤ {text}/(n + 1) ≤ "
        "1/(n + 1) ≤ Δ(τ*)/4$.",
    )
    def chain() -> Evidence:
        family = THEOREM_1 if scheme == "fixed" else CONVERGENCE[scheme]
        least_square = sp.expand(family.least_separation**2)
        return derive(
            inequality((sample_ratio(n) * _RADIUS[scheme]) ** 2, middle**2, ALL_N),
            inequality(middle, 1),
            inequality(4**2, least_square, {kappa: (1, oo), q: (0, Rational(9, 4))}),
            by=(Rule.ORDER,),
            tried=attack(family, offset, middle),
        )


_location_chain("proof-1", "fixed", "(41)", "(√3/(2π))")
_location_chain("proof-2", "adaptive", "(48)", "(√3/π)(1 − √(2/3))")


def _largest_amplitude(scene: Scene) -> Array:
    return largest(abs(scene.a_k))


@claim("proof-1.amplitudes.1", "(42), lines 1 and 2")
def amplitudes_stay_small() -> Evidence:
    """$‖a_k‖∞ ≤ ‖a*‖∞ + ‖a_k − a*‖∞ ≤ ‖a*‖∞(1 + ε_k)$."""
    tried = attack(THEOREM_1, _largest_amplitude, a_max * (1 + epsilon))
    return derive(by=(Rule.TRIANGLE, Rule.ORDER), tried=tried)


@claim(
    "proof-1.amplitudes.2",
    "(42), line 3",
    flaw=slip("At $k = 0$ the two sides are equal.", "proof-1.amplitudes.2.corrected"),
)
def strictly_smaller() -> Evidence:
    """For every $k ≥ 0$, $‖a*‖∞(1 + ε_k) < ‖a*‖∞(1 + ε₀)$."""
    at_the_start = a_max * (1 + epsilon)
    return attack(THEOREM_1, at_the_start, at_the_start, relation="<", hint=at_truth(49, A="1.5"))


@claim("proof-1.amplitudes.2.corrected", "(42), lines 3 and 4")
def no_larger() -> Evidence:
    """If $ε_k ≤ ε₀ ≤ 1/2$, then $‖a*‖∞(1 + ε_k) ≤ ‖a*‖∞(1 + ε₀) ≤ 1.5‖a*‖∞$."""
    first = sp.Symbol("epsilon_0", real=True)
    ranges = {a_max: (0, oo), first: (0, _RADIUS["fixed"]), epsilon: (0, first)}
    return all_of(
        inequality(a_max * (1 + epsilon), a_max * (1 + first), ranges),
        inequality(a_max * (1 + first), 3 * a_max / 2, ranges),
    )


@claim(
    "proof-1.amplitudes.3",
    "(42), line 4",
    flaw=gap("This is the hypothesis that Theorem 1 needs.", "theorem-1.corrected", "theorem-1"),
)
def parameter_is_large() -> Evidence:
    """Under the hypotheses of Theorem 1, $1.5‖a*‖∞ ≤ A$."""
    return attack(THEOREM_1, 3 * a_max / 2, A, hint=SMALL_A)


def _refuted_rate(id: str, where: str, formula: str, bound: sp.Expr) -> None:
    @claim(
        id,
        where,
        f"Under the hypotheses of Theorem 1, even with $A ≥ 1.5‖a*‖∞$, $ρ_k ≤ {formula}$.",
        cites=("theorem-3",),
        flaw=gap(
            "Already at $θ = θ_k$ the norm can exceed 1, so no bound on $ρ_k$ can give Theorem 1 "
            "at this radius. The repaired proof bounds the step itself.",
            "one-step-theorem.fixed",
            source="theorem-3",
        ),
    )
    def rate() -> Evidence:
        return attack(CONVERGENCE["fixed"], hessian_deviation("fixed"), bound, hint=OWN_TERM)


def _fixed_line(delta: sp.Expr, theta: sp.Expr) -> sp.Expr:
    return 1 - q / 4 + Rational(9, 4) * (4 * delta + theta / 2) * kappa / X_star**2


_refuted_rate(
    "proof-1.rate.1",
    "(43), line 2",
    "1 − q/4 + (9/4)(4K_Δ + K_θ/2)κ/X*²",
    _fixed_line(*_K["fixed"]),
)
_refuted_rate("proof-1.rate", "(43), and (44), line 2", "1 − q(1 − η)/4", printed.RATES["fixed"])


@claim("proof-1.rate.2", "(43), lines 2, 3 and 5")
def fixed_rate_algebra() -> Evidence:
    """For $ε ≤ 1/2$, Theorem 3's bound is at most $1 − q/4 + (9/4)(4K_Δ + K_θ/2)κ/X*² =
    1 − (q/4)(1 − 9(4K_Δ + K_θ/2)κ/(q X*²))$. With 276.21 for the coefficient, that is
    $1 − q(1 − η)/4$."""
    delta, theta = sp.symbols("K_Delta K_theta", positive=True)
    ranges = {**_COUPLINGS, epsilon: (0, _RADIUS["fixed"]), q: (0, 1)}
    factored = 1 - q / 4 * (1 - printed.coefficient("fixed", delta, theta) * kappa / q / X_star**2)
    rounded = 1 - q / 4 * (1 - Rational("276.21") * kappa / q / X_star**2)
    return all_of(
        inequality(printed.hessian_bound("fixed"), _fixed_line(*_K["fixed"]), ranges),
        identity(_fixed_line(delta, theta), factored),
        identity(rounded, printed.RATES["fixed"]),
    )


@claim(
    "proof-1.rate.3",
    "(43), line 4",
    flaw=slip(
        "The rounded values in (38) give 276.57. The bound 276.21 holds for the unrounded ones.",
        "constant.fixed.coefficient",
    ),
)
def rounded_fixed_coefficient() -> Evidence:
    """With $K_Δ = 2.13$ and $K_θ = 44.42$ from (38), $9(4K_Δ + K_θ/2) ≤ 276.21$."""
    value = printed.coefficient("fixed", *_K["fixed"])
    return number_at_most(value, printed.number("fixed", "coefficient"))


@claim("induction-step", "(44) and (50), last lines")
def induction_step() -> Evidence:
    """If $ρ ≥ 0$ and $ε_k ≤ ρ^k ε₀$, then $ρ ε_k ≤ ρ^{k+1} ε₀$."""
    rate, so_far = sp.symbols("rho bound", real=True)
    ranges = {rate: (0, oo), so_far: (0, oo), epsilon: (0, so_far)}
    return inequality(rate * epsilon, rate * so_far, ranges)


@claim(
    "proof-2.edge",
    "before (49)",
    flaw=gap(
        "What holds is $1/(1 − ε)² − 1 ≤ 1/2$, which gives the first term of (49). The second term "
        "needs $1/(1 − ε)² ≤ 3/2$, which turns 11.60 into 34.79.",
        "proof-2.edge.corrected",
    ),
)
def edge_factor() -> Evidence:
    """For $ε ≤ 1 − √(2/3)$, $1/(1 − ε)² ≤ 1/2$."""
    edge = _RADIUS["adaptive"]
    return inequality(1 / (1 - epsilon) ** 2, sp.S.Half, {epsilon: (0, edge)}, hint={epsilon: 0})


@claim("proof-2.edge.corrected", "before (49)")
def edge_factor_corrected() -> Evidence:
    """$1/(1 − ε)²$ increases on $[0, 1)$, and is 3/2 at $ε = 1 − √(2/3)$."""
    factor = 1 / (1 - epsilon) ** 2
    return all_of(
        inequality(0, factor.diff(epsilon), {epsilon: (0, 1)}),
        identity(factor.subs(epsilon, _RADIUS["adaptive"]), Rational(3, 2)),
    )


@claim(
    "proof-2.rate.1",
    "(49), line 2",
    flaw=gap(
        "The 1/2 that multiplies $κ/X*²$ should be 3/2.",
        "proof-2.rate.1.corrected",
        source="proof-2.edge",
    ),
)
def adaptive_rate_from_theorem_4() -> Evidence:
    """For $ε ≤ 1 − √(2/3)$ and $X* ≥ 4.7$, Theorem 4's bound is at most
    $1/2 + (4K_Δ + K_θ(1 − √(2/3)))κ/(2X*²)$."""
    line = sp.S.Half + printed.coefficient("adaptive", *_K["adaptive"]) * kappa / X_star**2
    ranges = {epsilon: (0, _RADIUS["adaptive"]), kappa: (1, oo), X_star: (Rational("4.7"), oo)}
    hint = {epsilon: Rational("0.18"), kappa: 1, X_star: 5}
    return inequality(printed.hessian_bound("adaptive"), line, ranges, hint=hint)


@claim("proof-2.rate.1.corrected", "(49), line 2")
def adaptive_rate_from_theorem_4_corrected() -> Evidence:
    """For $ε ≤ 1 − √(2/3)$, Theorem 4's bound is at most $1/2 + 34.79 κ/X*²$."""
    bound, edge = printed.hessian_bound("adaptive"), _RADIUS["adaptive"]
    coefficient = 3 * printed.coefficient("adaptive", *_K["adaptive"])
    return derive(
        inequality(0, bound.diff(epsilon), {**_COUPLINGS, epsilon: (0, 1)}),
        identity(bound.subs(epsilon, edge), sp.S.Half + coefficient * kappa / X_star**2),
        inequality(coefficient, Rational("34.79")),
        by=(Rule.MEAN_VALUE, Rule.ORDER),
    )


@claim("proof-2.rate.2", "(49), line 3")
def rounded_adaptive_coefficient() -> Evidence:
    """With $K_Δ = 2.32$ and $K_θ = 75.80$ from (45), $(4K_Δ + K_θ(1 − √(2/3)))/2 ≤ 11.60$."""
    value = printed.coefficient("adaptive", *_K["adaptive"])
    return number_at_most(value, printed.number("adaptive", "coefficient"))


@claim("proof-2.rate", "(49), and (50), line 2", cites=("theorem-4", "proof-2.edge"))
def adaptive_rate() -> Evidence:
    """Under the hypotheses of Theorem 2, $ρ_k ≤ 1/2 + γ$. The printed argument does not give this,
    but it is true."""
    family = replace(CONVERGENCE["adaptive"], on_segment=True)
    return derive(
        "proof-2.separation",
        "proof-2.edge.corrected",
        "hessian-rows",
        "hessian-own-term.adaptive",
        "hessian-interference.basin",
        by=(Rule.ORDER, Rule.ROW_SUMS),
        tried=attack(family, hessian_deviation("adaptive"), printed.RATES["adaptive"]),
    )
