"""For each theorem, the part of the printed proof and of ours that is worth drawing."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from spiketheory.audit.results import HEADLINES, Audit, Result
from spiketheory.audit.summary import is_false_statement, refuted_citations
from spiketheory.report.graph_layout import Drawing, Premises, draw


@dataclass(frozen=True)
class Routes:
    """Two routes to a theorem. Ours leads to `conclusion`: the theorem, or its correction.

    `refuted` and `foundations` are the claims that each drawing leaves out and that matter: the
    further refuted steps of the printed proof, and the premises of ours that rest on no other.
    """

    theorem: Result
    conclusion: Result
    printed: Drawing
    ours: Drawing
    false_statements: list[Result]
    refuted: list[Result]
    beneath: list[Result]
    foundations: list[Result]

    @property
    def sound(self) -> bool:
        return all(result.verdict.established for result in (self.conclusion, *self.beneath))


def theorem_routes(audit: Audit) -> list[Routes]:
    return [_routes(audit, audit[id]) for id in HEADLINES if id.startswith("theorem")]


def _routes(audit: Audit, theorem: Result) -> Routes:
    conclusion = audit[theorem.correction or theorem.id]

    def cited(result: Result) -> Sequence[str]:
        if result is theorem or any(map(is_false_statement, refuted_citations(audit, result))):
            return result.claim.cites
        # The trail ends at the step where the error enters.
        return [step.id for step in audit.inheritors(result.id) if step.id in result.claim.cites]

    def used(result: Result) -> Sequence[str]:
        return [id for id in result.uses if result is conclusion or audit[id].uses]

    printed, ours = _reached(audit, theorem, cited), _reached(audit, conclusion, used)
    refuted, beneath = refuted_citations(audit, theorem), audit.beneath(conclusion.id)
    return Routes(
        theorem,
        conclusion,
        draw(printed, {id: _caption(audit[id]) for id in printed}),
        draw(ours, {id: _caption(audit[id]) for id in ours}),
        false_statements=list(filter(is_false_statement, refuted)),
        refuted=[result for result in refuted if result.id not in printed],
        beneath=beneath,
        foundations=[result for result in beneath if result.id not in ours],
    )


def _reached(audit: Audit, top: Result, premises: Callable[[Result], Sequence[str]]) -> Premises:
    graph = {top.id: premises(top)}
    for id in graph[top.id]:
        graph |= _reached(audit, audit[id], premises)
    return graph


def _caption(result: Result) -> list[str]:
    """The place in short, then the id over as many lines as it needs."""
    place, _, detail = result.claim.where.partition(", ")
    lines = [""]
    for word in result.id.replace(".", " .").replace("-", "- ").split():
        if len(lines[-1] + word) > 17:
            lines.append("")
        lines[-1] += word
    return [f"{place}, {detail}" if detail == "repaired" else place, *lines]
