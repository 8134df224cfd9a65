"""Theorems 1 and 2, and what Section 2 says of them."""

import sympy as sp
from sympy import Rational, oo

from spiketheory.instances.trajectories import held_against
from spiketheory.paper import printed
from spiketheory.paper.catalogue import claim, false
from spiketheory.paper.hypotheses import CONVERGENCE, THEOREM_1
from spiketheory.proving.evidence import Evidence, all_of
from spiketheory.proving.judging import derive
from spiketheory.proving.relations import inequality, number_at_most
from spiketheory.proving.rules import Rule
from spiketheory.proving.search import THOROUGH, attack
from spiketheory.symbolic.symbols import X_star, kappa, q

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
        "The hypothesis on $A$ is the wrong way round: the proof and the experiments use "
        "$A ≥ 1.5‖a*‖∞$. With a smaller $A$ the location step overshoots, and the error can grow.",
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
    scheme has $ε_k ≤ (1/2 + γ)^k ε₀$."""
    return _stands("adaptive")


@claim("rate-below-one.fixed", "(20)")
def fixed_rate_contracts() -> Evidence:
    """Under the hypotheses of Theorem 1, the factor $1 − q(1 − η)/4$ lies in $(0, 1]$."""
    rate, ranges = 1 - q * (1 - _eta) / 4, {q: (0, Rational(9, 4)), _eta: (0, 1)}
    return all_of(inequality(0, rate, ranges, strict=True), inequality(rate, 1, ranges))


@claim("separation-order.fixed", "(21)")
def fixed_separation_order() -> Evidence:
    """$η < 1$ asks for a separation of order $κ^{3/2}$: $η X*² ≥ 122 κ³$ whenever
    $‖a*‖∞ ≤ 1.5A$."""
    return inequality(122 * kappa**3, printed.ETA * X_star**2, _PRINTED_Q)


@claim("rate-floor", "(22)")
def rate_floor() -> Evidence:
    """If $‖a*‖∞ ≤ 1.5A$, then $1 − q(1 − η)/4 ≥ 1 − q/4 ≥ 1 − 9/(16κ²)$."""
    return all_of(
        inequality(1 - q / 4, printed.RATES["fixed"], {**_PRINTED_Q, X_star: (0, oo)}),
        inequality(1 - Rational(9, 16) / kappa**2, 1 - q / 4, _PRINTED_Q),
    )


@claim("basin-radius", "(25), as quoted in Section 4")
def basin_radius() -> Evidence:
    """To three places, $1 − √(2/3) ≈ 0.184$."""
    radius = printed.SCHEMES["adaptive"].radius
    return all_of(inequality(Rational("0.1835"), radius), number_at_most(radius, Rational("0.184")))


@claim("separation-order.adaptive", "(27)")
def adaptive_separation_order() -> Evidence:
    """The rate $1/2 + γ$ of (26) is at most 1 once $X* ≥ 4.82 κ^{1/2}$."""
    root = sp.Symbol("root", positive=True)
    rate = printed.RATES["adaptive"].subs(kappa, root**2)
    return inequality(rate, 1, {root: (1, oo), X_star: (Rational("4.82") * root, oo)})
