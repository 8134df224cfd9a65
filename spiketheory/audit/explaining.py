"""One claim, with what it rests on and what rests on it."""

from dataclasses import dataclass
from typing import Any

from spiketheory.audit.results import Result
from spiketheory.audit.running import all_claims, verify
from spiketheory.claims.judging import Judge
from spiketheory.claims.rules import Rule
from spiketheory.claims.typeset import to_markdown


@dataclass(frozen=True, eq=False)
class Explanation:
    """`beneath` holds every premise, however indirect, and `rules` all that they trust.

    `used_by` lists the claims whose evidence rests on this one. `cited_by` lists those whose
    printed proof does.
    """

    result: Result
    corrected: Result | None
    beneath: list[Result]
    used_by: list[str]
    cited_by: list[str]

    @property
    def rules(self) -> list[Rule]:
        used = {rule for result in (self.result, *self.beneath) for rule in result.evidence.trusted}
        return [rule for rule in Rule if rule in used]

    def links(self) -> list[tuple[str, str]]:
        corrected = self.corrected
        rows = [
            (
                "Corrected form",
                f"{corrected.claim.text} ({corrected.verdict})" if corrected else "",
            ),
            ("Trusted in all", "; ".join(rule.title for rule in self.rules)),
            ("Our proofs that use it", ", ".join(self.used_by)),
            ("Printed proofs that cite it", ", ".join(self.cited_by)),
        ]
        return [(heading, text) for heading, text in rows if text]

    def to_json(self) -> dict[str, Any]:
        return {
            **self.result.to_json(),
            "beneath": {result.id: result.verdict.value for result in self.beneath},
            "used_by": self.used_by,
            "cited_by": self.cited_by,
        }

    def _repr_markdown_(self) -> str:
        links = (f"- *{heading}:* {to_markdown(text)}" for heading, text in self.links())
        return "\n".join([self.result._repr_markdown_(), *links])


def explain(id: str) -> Explanation:
    """Judge one claim and its correction, and trace what depends on it."""
    claims = all_claims()
    tracer = Judge(claims, tracing=True)
    flaw = tracer.find(id).flaw
    audit = verify(id, *([flaw.correction] if flaw and flaw.correction else []))
    correction = audit[id].correction
    return Explanation(
        audit[id],
        audit[correction] if correction else None,
        audit.beneath(id),
        used_by=[other for other in claims if id in tracer.judge(other).uses],
        cited_by=[other for other, claim in claims.items() if id in claim.cites],
    )
