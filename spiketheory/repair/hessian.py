"""Row sums of the true scaled Hessian: Theorem 4 as printed, and Theorem 3 corrected."""

from dataclasses import replace

import sympy as sp
from sympy import Rational

from spiketheory.claims.arrays import Array, conj, real, squared
from spiketheory.claims.bounds import stacked
from spiketheory.claims.evidence import Evidence, all_of
from spiketheory.claims.judging import derive
from spiketheory.claims.relations import identity, inequality
from spiketheory.claims.rules import Rule
from spiketheory.claims.search import THOROUGH, attack
from spiketheory.paper.catalogue import claim
from spiketheory.paper.gram_steps import DIAGONAL, equation
from spiketheory.paper.gram_steps import claim as appendix_claim
from spiketheory.paper.hypotheses import CONVERGENCE, HESSIAN, SCHEMES
from spiketheory.paper.induction import THEOREM_3, hessian_deviation
from spiketheory.paper.residual_steps import ERRORS, WEIGHT, WEIGHT_TEXT, coupled, residual_norm
from spiketheory.paper.summation import VALID_C
from spiketheory.quantities import printed
from spiketheory.quantities.matrices import scaled_hessian
from spiketheory.quantities.rates import AMPLITUDE_ROW, FOURTH_MOMENT, LOCATION_ROW, T, spelt_out
from spiketheory.quantities.scene import Scene
from spiketheory.quantities.symbols import A, X_star, alpha, beta, epsilon, kappa, q
from spiketheory.repair.one_step import DISC, SETTING, SQUARED_MODULUS, x
from spiketheory.repair.sums import APART, apart, worst_interference

WHERE = {"fixed": "Theorem 3, repaired", "adaptive": "Theorem 4, repaired"}
OWN_BOUND = {"fixed": DIAGONAL["fixed"] + epsilon**2, "adaptive": DIAGONAL["adaptive"]}
LEAST_SEPARATION = Rational("4.7")
# α²T_ℓ for α ≥ 4.7 and ε ≤ 1, rounded up.
ROUNDED_SUMS = dict(zip(T, map(Rational, ("0.44", "0.58", "1.34", "3.27")), strict=True))

# θ = θ* + position · (θ_k − θ*), and bend is −f''(u_j) there.
position, bend = sp.symbols("position bend", real=True)
_ON_SEGMENT = {
    **DISC,
    position: (0, 1),
    bend: (1 - FOURTH_MOMENT / 2 * (position * epsilon) ** 2, 1),
}
_CURVATURE = (1 + position * x) * bend


def _own_entries(z: Scene, scheme: str) -> Array:
    """The part of a location's row that no other spike enters."""
    slope, curve = (z.diagonal(z.f_star[order]) for order in (1, 2))
    step = z.step_size(scheme)
    mixed = step * squared(abs(z.a_star)) * abs(slope)
    return mixed + abs(step * real(conj(z.a) * z.a_star) * curve + 1)


def _location_interference(z: Scene, scheme: str) -> Array:
    return z.step_size(scheme) * abs(z.a_star) * z.a_max * z.value(spelt_out(LOCATION_ROW))


@claim("hessian-rows", WHERE["adaptive"], given=SETTING)
def hessian_rows() -> Evidence:
    """In $S P H(θ) S⁻¹ − I$, an amplitude's row sums to at most $ε + κ(T₀ + (1 + 2ε)T₁ + εT₂)$. A
    location's row sums to at most $o_j + p_j|a*_j|‖a*‖∞(ε(T₁ + T₂) + (1 + ε)(T₁ + (1 + 2ε)T₂ +
    εT₃))$, with the own term $o_j = p_j|a*_j|²|f′(u_j)| + |1 + p_j Re(conj(a_j)a*_j)f″(u_j)|$."""

    def tried(scheme: str) -> Evidence:
        def row_sums(z: Scene) -> Array:
            return abs(scaled_hessian(z, scheme)).sum(axis=1).reshape(2, len(z.a), -1)

        def location(z: Scene) -> Array:
            return _own_entries(z, scheme) + _location_interference(z, scheme)

        bounds = stacked([epsilon + kappa * spelt_out(AMPLITUDE_ROW), location])
        return attack(replace(APART, gains=(1, 3)), row_sums, bounds)

    # Entry by entry, in units of ‖a*‖∞: a*_l gives 1, a_l gives 1 + ε, and Z_ℓ its bound.
    moved, cross = 1 + epsilon, [epsilon * (T[order] + T[order + 1]) for order in range(3)]
    return derive(
        identity(T[0] + moved * T[1] + cross[1], AMPLITUDE_ROW),
        identity(cross[1] + moved * (T[1] + moved * T[2] + cross[2]), LOCATION_ROW),
        "hessian-decomposition.corrected",
        "interference",
        "cross-terms",
        "own-term",
        "modulus-ratio",
        by=(Rule.LINEARITY, Rule.TRIANGLE, Rule.ORDER),
        tried=all_of(*map(tried, SCHEMES)),
    )


@claim("hessian-own-term.adaptive", WHERE["adaptive"])
def adaptive_own_term() -> Evidence:
    """In the adaptive scheme with $ε < 1$, $o_j$ and $ε$ are both at most $1/(1 − ε)² − 1$."""
    mismatch = _CURVATURE - SQUARED_MODULUS
    allowed = SQUARED_MODULUS * OWN_BOUND["adaptive"]
    return derive(
        "own-term",
        *(
            inequality(position * epsilon + side * mismatch, allowed, _ON_SEGMENT)
            for side in (1, -1)
        ),
        inequality(epsilon, OWN_BOUND["adaptive"], {epsilon: (0, 1)}),
        by=(Rule.ORDER,),
        tried=attack(APART, lambda z: _own_entries(z, "adaptive"), OWN_BOUND["adaptive"]),
    )


@claim("hessian-own-term.fixed", WHERE["fixed"])
def fixed_own_term() -> Evidence:
    """In the fixed scheme with $ε < 1$ and $A ≥ 1.5‖a*‖∞$, $o_j$ and $ε$ are both at most
    $1 − q(1 − ε)² + ε²$."""
    v = sp.Symbol("v", real=True)  # (|a*_j|/A)²
    ranges = {**_ON_SEGMENT, v: (0, Rational(4, 9)), q: (0, v)}
    return derive(
        "own-term",
        inequality(v * _CURVATURE, 1, ranges),
        inequality(v * position * epsilon + 1 - v * _CURVATURE, OWN_BOUND["fixed"], ranges),
        inequality(epsilon, OWN_BOUND["fixed"], ranges),
        by=(Rule.ORDER,),
        tried=attack(HESSIAN["fixed"], lambda z: _own_entries(z, "fixed"), OWN_BOUND["fixed"]),
    )


@claim("hessian-interference.constants", WHERE["adaptive"])
def rounded_sums() -> Evidence:
    """At $α = 4.7$ and $ε = 1$, $α > 2σε$, and $α²T₀$ to $α²T₃$ are at most 0.44, 0.58, 1.34 and
    3.27."""
    worst = worst_interference(LEAST_SEPARATION, sp.S.One)
    bounds = (inequality(worst[symbol], ROUNDED_SUMS[symbol]) for symbol in T)
    return all_of(apart(LEAST_SEPARATION, sp.S.One), *bounds)


def _weight_holds(scheme: str, weight: sp.Expr) -> Evidence:
    """That p_j|a*_j|‖a*‖∞ ≤ κ · weight, in units where ‖a*‖∞ = 1."""
    modulus = sp.Symbol("modulus", positive=True)
    ranges = {**DISC, kappa: (1, sp.oo), modulus: (1 / kappa, 1), A: (Rational(3, 2), sp.oo)}
    step = 1 / A**2 if scheme == "fixed" else 1 / (modulus**2 * SQUARED_MODULUS)
    return inequality(step * modulus, kappa * weight, ranges)


def _interference(id: str, scheme: str, radius: sp.Expr, allowed: sp.Expr, text: str) -> None:
    """`allowed` is the room that a bound leaves for the other spikes, in units of κ/X*²."""
    weight = WEIGHT["adaptive"] if scheme == "adaptive" else Rational(4, 9)

    @claim(f"hessian-interference.{id}", WHERE[scheme], text)
    def interference() -> Evidence:
        rows = (row.xreplace(ROUNDED_SUMS) for row in (AMPLITUDE_ROW, weight * LOCATION_ROW))
        added = stacked(
            [kappa * spelt_out(AMPLITUDE_ROW), lambda z: _location_interference(z, scheme)]
        )
        family = HESSIAN[scheme] if radius == 1 else CONVERGENCE[scheme]
        return derive(
            "hessian-rows",
            _weight_holds(scheme, weight),
            "interference.monotone",
            "hessian-interference.constants",
            *(inequality(row, allowed, {epsilon: (0, radius)}) for row in rows),
            by=(Rule.ORDER,),
            tried=attack(family, added, allowed * kappa / X_star**2),
        )


def _room(bound: sp.Expr) -> sp.Expr:
    return sp.factor(bound.diff(kappa) * X_star**2)


_ADDS = "For $X* ≥ 4.7$ and ${}$, the other spikes add at most ${}$ to any row in the {} scheme."
_interference(
    "adaptive",
    "adaptive",
    sp.S.One,
    _room(printed.hessian_bound("adaptive")),
    _ADDS.format("ε < 1", "(4 · 2.32 + 75.80 ε)κ/((1 − ε)²X*²)", "adaptive"),
)
_interference(
    "fixed",
    "fixed",
    sp.S.One,
    _room(printed.hessian_bound("fixed")),
    _ADDS.format("ε < 1$, with $A ≥ 1.5‖a*‖∞", "(4 · 2.13 + 44.42 ε)(1 + ε)²κ/X*²", "fixed"),
)
_interference(
    "basin",
    "adaptive",
    printed.SCHEMES["adaptive"].radius,
    _room(printed.GAMMA),
    _ADDS.format("ε ≤ 1 − √(2/3)", "γ", "adaptive"),
)


@claim("theorem-3.corrected", "Theorem 3", THEOREM_3.format(" + ε²"))
def theorem_3_corrected() -> Evidence:
    bound = printed.hessian_bound("fixed") + epsilon**2
    return derive(
        "hessian-rows",
        "hessian-own-term.fixed",
        "hessian-interference.fixed",
        by=(Rule.ORDER, Rule.ROW_SUMS),
        tried=attack(HESSIAN["fixed"], hessian_deviation("fixed"), bound, effort=THOROUGH),
    )


def _residual_bound(scheme: str) -> None:
    @appendix_claim(
        f"residual-step.{scheme}.bound.corrected",
        f"({equation(scheme, 80)})",
        f"""{ERRORS}$‖S P E S⁻¹‖∞ ≤ (2ε + 1.2ε² + (K_a x + K_τ y)/X²){WEIGHT_TEXT[scheme]}κ$, where
        $K_τ$ is computed from the corrected $C₃$.""",
    )
    def residual_bound() -> Evidence:
        least = printed.SCHEMES[scheme].alpha
        c = tuple(constant.subs({alpha: least, beta: least / 4}) for constant in VALID_C)
        own = (2 * epsilon + FOURTH_MOMENT / 2 * epsilon**2) * WEIGHT[scheme] * kappa
        bound = own + coupled(scheme, printed.k_a(c), printed.k_tau(c))
        return derive(
            f"residual-step.{scheme}.norms",
            "lemma-7.1.corrected",
            "lemma-7.2.corrected",
            "sample-ratio",
            f"residual-step.{scheme}.offset",
            by=(Rule.ORDER,),
            tried=attack(HESSIAN[scheme], residual_norm(scheme), bound),
        )


for _scheme in SCHEMES:
    _residual_bound(_scheme)
