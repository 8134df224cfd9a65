"""Every claim of the audit, by id. A module's claims enter it when the module is imported."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from spiketheory.claims import claims
from spiketheory.claims.claims import Check, Claim, Flaw, Weight
from spiketheory.paper.labels import nearest_label

CLAIMS: dict[str, Claim] = {}


def claim(
    id: str,
    where: str,
    text: str = "",
    *,
    given: str = "",
    cites: Sequence[str] = (),
    flaw: Flaw | None = None,
) -> Callable[[Check], Claim]:
    """Enter a claim that stands at, or repairs, the place `where` in the paper.

    `given` is a sentence of standing hypotheses, put before the statement.
    """

    def enter(check: Check) -> Claim:
        if id in CLAIMS:
            raise ValueError(f"two claims have the id {id}")
        label = nearest_label(where)
        entry = claims.claim(id, text, label=label, where=where, cites=cites, flaw=flaw)(check)
        CLAIMS[id] = replace(entry, text=f"{given} {entry.text}".strip())
        return CLAIMS[id]

    return enter


def slip(why: str, correction: str | None = None, source: str | None = None) -> Flaw:
    return Flaw(Weight.SLIP, why, correction, source)


def gap(why: str, correction: str | None = None, source: str | None = None) -> Flaw:
    return Flaw(Weight.GAP, why, correction, source)


def false(why: str, correction: str | None = None, source: str | None = None) -> Flaw:
    return Flaw(Weight.FALSE_STATEMENT, why, correction, source)
