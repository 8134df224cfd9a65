"""Theorems 1 and 2, and what Section 2 says of them."""

import sympy as sp
from sympy import Rational, oo

from spiketheory.claims.evidence import Evidence, all_of
from spiketheory.claims.judging import derive
from spiketheory.claims.relations import identity, inequality, number_at_most
from spiketheory.claims.rules import Rule
from spiketheory.claims.search import THOROUGH, attack
from spiketheory.paper.catalogue import claim, false
from spiketheory.paper.hypotheses import CONVERGENCE, THEOREM_1
from spiketheory.paper.trajectories import held_against
from spiketheory.quantities import printed
from spiketheory.quantities.symbols import X_star, kappa, q

_THEOREM_1 = """Let $n ≥ 2$, ${}$ and $η = 276.21 κ (A/a*_min)²/X*² < 1$. From a start with
    $ε₀ ≤ 1/2$, the fixed scheme has $ε_k ≤ (1 − (a*_min/A)²(1 − η)/4)^k ε₀$."""
# Under the printed hypothesis on A, q = (a*_min/A)² runs up to this.
_PRINTED_Q = {kappa: (1, oo), q: (0, Rational(9, 4) / kappa**2)}
_eta = sp.Symbol("eta", real=True)


def _stands(scheme: str) -> Evidence:
    family, rate = CONVERGENCE[scheme], printed.RATES[scheme]
    one_step = attack(family, lambda scene: scene.contraction(scheme), rate, effort=THOROUGH)
    return derive(
        f"sharper-theorem.{scheme}",
        f"sharper-theorem.{scheme}.implies-printed",
        by=(Rule.ORDER,),
        tried=all_of(one_step, held_against(scheme, rate, family)),
    )


@claim(
    "theorem-1",
    "Theorem 1",
    _THEOREM_1.format("‖a*‖∞ ≤ 1.5A"),
    cites=("theorem-3", "contraction", "proof-1.separation", "proof-1.rate.1"),
    flaw=false(
        "The hypothesis on $A$ is reversed: the proof and the experiments use "
        "$A ≥ 1.5‖a*‖∞$. Near the printed limit $A = 2‖a*‖∞/3$ the location step overshoots, and "
        "the error can grow.",
        "theorem-1.corrected",
    ),
)
def theorem_1() -> Evidence:
    return attack(THEOREM_1, lambda scene: scene.contraction("fixed"), printed.RATES["fixed"])


@claim("theorem-1.corrected", "Theorem 1", _THEOREM_1.format("A ≥ 1.5‖a*‖∞"), cites=("theorem-3",))
def theorem_1_corrected() -> Evidence:
    return _stands("fixed")


@claim("theorem-2", "Theorem 2", cites=("theorem-4", "contraction", "proof-2.edge"))
def theorem_2() -> Evidence:
    """Let $n ≥ 2$ and $γ = 11.60 κ/X*² < 1/2$. From a start with $ε₀ ≤ 1 − √(2/3)$, the adaptive
    scheme has $ε_k ≤ (1/2 + γ)^k ε₀$. Here the $‖a‖∞$ of (24) is read as $‖a*‖∞$."""
    return _stands("adaptive")


@claim("rate-below-one.fixed", "(20)")
def fixed_rate_contracts() -> Evidence:
    """Under the hypotheses of Theorem 1, the factor $1 − q(1 − η)/4$ is positive, and falls short
    of 1 by $q(1 − η)/4 > 0$."""
    rate, ranges = 1 - q * (1 - _eta) / 4, {q: (0, Rational(9, 4)), _eta: (0, 1)}
    return all_of(inequality(0, rate, ranges, strict=True), identity(1 - rate, q * (1 - _eta) / 4))


@claim("separation-order.fixed", "(21)")
def fixed_separation_order() -> Evidence:
    """$η < 1$ asks for a separation of order $κ^{3/2}$: $η X*² ≥ 122 κ³$ whenever
    $‖a*‖∞ ≤ 1.5A$. That order suffices at $A = 1.5‖a*‖∞$, where $η X*² = 621.4725 κ³$."""
    needed = printed.ETA * X_star**2
    return all_of(
        inequality(122 * kappa**3, needed, _PRINTED_Q),
        identity(needed.subs(q, (3 * kappa / 2) ** -2), Rational("621.4725") * kappa**3),
    )


@claim("rate-floor", "(22)")
def rate_floor() -> Evidence:
    """If $‖a*‖∞ ≤ 1.5A$, then $1 − q(1 − η)/4 ≥ 1 − q/4 ≥ 1 − 9/(16κ²)$. With the
    corrected hypothesis $A ≥ 1.5‖a*‖∞$, the floor rises to $1 − 1/(9κ²)$."""
    corrected = {kappa: (1, oo), q: (0, Rational(4, 9) / kappa**2)}
    return all_of(
        inequality(1 - q / 4, printed.RATES["fixed"], {**_PRINTED_Q, X_star: (0, oo)}),
        inequality(1 - Rational(9, 16) / kappa**2, 1 - q / 4, _PRINTED_Q),
        inequality(1 - 1 / (9 * kappa**2), 1 - q / 4, corrected),
    )


@claim("basin-radius", "(25), as quoted in Section 4")
def basin_radius() -> Evidence:
    """To three places, $1 − √(2/3) ≈ 0.184$."""
    radius = printed.SCHEMES["adaptive"].radius
    return all_of(inequality(Rational("0.1835"), radius), number_at_most(radius, Rational("0.184")))


@claim("limiting-rate.adaptive", "(26), and the abstract")
def limiting_rate() -> Evidence:
    """The bound $1/2 + γ$ depends on $κ$, but the adaptive scheme's limiting rate does not. For
    real amplitudes, $S P H(θ*) S⁻¹ = W⁻¹ D(τ*) W$ with $W = diag(a*, a*)$, whose eigenvalues are
    free of the amplitudes."""
    a_star = sp.Symbol("a_star", real=True, nonzero=True)
    return derive(
        "hessian-decomposition.real",
        "residual-vanishes",
        "gram-step.adaptive.product.corrected",
        identity(sp.conjugate(a_star) / abs(a_star) ** 2, 1 / a_star),
        by=(Rule.LINEARITY,),
    )


@claim("separation-order.adaptive", "(27)")
def adaptive_separation_order() -> Evidence:
    """The rate $1/2 + γ$ of (26) is below 1 once $X* ≥ 4.82 κ^{1/2}$."""
    root = sp.Symbol("root", positive=True)
    rate = printed.RATES["adaptive"].subs(kappa, root**2)
    return inequality(rate, 1, {root: (1, oo), X_star: (Rational("4.82") * root, oo)}, strict=True)
