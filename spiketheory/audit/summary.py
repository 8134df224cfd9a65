"""What the terminal and the report both say about a whole audit."""

from dataclasses import dataclass

from spiketheory.audit.results import Audit, Result
from spiketheory.claims.claims import Weight
from spiketheory.paper.numbers import NAMES, number_id
from spiketheory.prover.verdicts import Verdict
from spiketheory.quantities import printed
from spiketheory.quantities.chain import constants

# Our abbreviations: (definition, what it is).
NOTATION = (
    ("$s = √(−F_N″(0))$", "the scale of a location"),
    ("$σ = (n + 1)/s$", "the bandwidth on that scale"),
    ("$X = (n + 1)Δ(τ)$", "the separation of the current locations"),
    ("$X* = (n + 1)Δ(τ*)$", "the separation of the true locations"),
    ("$ε = ε_k = ‖S(θ_k − θ*)‖∞$", "the weighted error of iterate $k$"),
    ("$κ = ‖a*‖∞/a*_min$", "the dynamic range"),
    ("$q = (a*_min/A)²$", "the weakest spike's step in the fixed scheme"),
    ("$f(u) = F_N(u/s)$", "the kernel with unit curvature"),
    ("$Y_ℓ = ⟨δ^{(ℓ)}_{τ_j}, F_N ∗ (μ(θ) − μ(θ*))⟩/s^ℓ$", "the scaled residual at spike $j$"),
)


@dataclass(frozen=True)
class ConstantRow:
    """A printed number, the value of its printed formula, and that of the corrected formula."""

    name: str
    bound: str
    value: str
    slack: str
    corrected: str
    result: Result


def constant_rows(audit: Audit, scheme: str) -> list[ConstantRow]:
    corrected = constants(scheme, corrected=True, digits=7)
    rows = []
    for name, bound in printed.SCHEMES[scheme].numbers.items():
        result = audit[number_id(scheme, name)]
        value, slack = (result.evidence.figures.get(key, "") for key in ("value", "slack"))
        shown = f"${NAMES[name]}$" if name in NAMES else "in $η$" if scheme == "fixed" else "in $γ$"
        rows.append(ConstantRow(shown, bound, value, slack, corrected[name], result))
    return rows


def refuted_citations(audit: Audit, result: Result) -> list[Result]:
    """The refuted claims that a printed proof cites, however indirectly."""
    found: dict[str, Result] = {}
    for cited in (audit[id] for id in result.claim.cites):
        if cited.verdict is Verdict.REFUTED:
            found[cited.id] = cited
        found |= {deeper.id: deeper for deeper in refuted_citations(audit, cited)}
    return list(found.values())


def is_false_statement(result: Result) -> bool:
    return result.flaw is not None and result.flaw.weight is Weight.FALSE_STATEMENT


def contraction_factor(factor: float) -> str:
    """Near 1 it is the distance from 1 that matters."""
    return f"1-{1 - factor:.1e}" if 0.999 <= factor < 1 else f"{factor:.4f}"
