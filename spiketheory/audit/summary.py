"""What the terminal and the report both say about a whole audit."""

from dataclasses import dataclass

from spiketheory.audit.results import Audit, Result
from spiketheory.claims.claims import Weight
from spiketheory.claims.printing import definition, formula
from spiketheory.paper.appendix_b_values import number_id
from spiketheory.prover.operations import variable
from spiketheory.prover.verdicts import Verdict
from spiketheory.quantities import printed
from spiketheory.quantities.chain import constants
from spiketheory.quantities.fejer import f, s, sigma
from spiketheory.quantities.rates import T
from spiketheory.quantities.spikes import ITERATE, X, X_star, b, kappa, q
from spiketheory.quantities.variables import order

# Our abbreviations: (definition, what it is).
NOTATION = (
    (definition(s), "the scale of a location"),
    (definition(sigma), "the bandwidth on that scale"),
    (definition(X), "the separation of the current locations"),
    (definition(X_star), "the separation of the true locations"),
    ("$ε = ε_k = ‖S(θ_k − θ*)‖∞$", "the weighted error of iterate $k$"),
    (definition(kappa), "the dynamic range"),
    (definition(q), "the weakest spike's step in the fixed scheme"),
    ("$p_j = 1/A²$ or $1/|a_{k,j}|²$", "the step of location $j$, fixed or adaptive"),
    (definition(b).replace("a_j/", "a_{k,j}/"), "the error of an amplitude"),
    (definition(ITERATE.u), "the error of a location"),
    (definition(f(0, variable("u")).named("f(u)")), "the kernel with unit curvature"),
    ("$Y_ℓ = ⟨δ^{(ℓ)}_{τ_j}, F_N ∗ (μ(θ) − μ(θ*))⟩/s^ℓ$", "the scaled residual at spike $j$"),
    (definition(T(order)), "a bound on the other spikes, when each is within $R/s$ of its place"),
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
        in_rate = "in $η$" if scheme == "fixed" else "in $γ$"
        shown = in_rate if name == "coefficient" else f"${formula(printed.chain(scheme)[name])}$"
        rows.append(ConstantRow(shown, bound, value, slack, corrected[name], result))
    return rows


def refuted_citations(audit: Audit, result: Result) -> list[Result]:
    """The refuted claims that a printed proof cites, or that the proof of a cited theorem does.

    A cited lemma that stands is a sound step, whatever the slips in its own proof.
    """
    found: dict[str, Result] = {}
    for cited in (audit[id] for id in result.claim.cites):
        if cited.verdict is Verdict.REFUTED:
            found[cited.id] = cited
        if not (cited.id.startswith("lemma") and cited.verdict.established):
            found |= {deeper.id: deeper for deeper in refuted_citations(audit, cited)}
    return list(found.values())


def is_false_statement(result: Result) -> bool:
    return result.flaw is not None and result.flaw.weight is Weight.FALSE_STATEMENT


def contraction_factor(factor: float) -> str:
    """Near 1 it is the distance from 1 that matters."""
    return f"1-{1 - factor:.1e}" if 0.999 <= factor < 1 else f"{factor:.4f}"
