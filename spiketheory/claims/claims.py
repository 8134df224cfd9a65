"""A claim: a statement, where it stands, and the check that judges it."""

import inspect
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from enum import StrEnum

from spiketheory.claims.evidence import Evidence
from spiketheory.claims.typeset import to_markdown, to_plain
from spiketheory.errors import InputError

Check = Callable[[], Evidence]


class Weight(StrEnum):
    FALSE_STATEMENT = "false statement"
    GAP = "gap in a proof"
    SLIP = "slip of the pen"


@dataclass(frozen=True)
class Flaw:
    """Our reading of a failure. It is shown only if the check refutes the claim.

    `source` is the id of the claim under which the same error is listed.
    """

    weight: Weight
    why: str
    correction: str | None = None
    source: str | None = None


@dataclass(frozen=True, eq=False)
class Claim:
    """`text` marks its mathematics with `$…$`. `where` is the place in the paper's numbering."""

    id: str
    text: str = field(repr=False)
    check: Check = field(repr=False)
    label: str = ""
    where: str = ""
    cites: tuple[str, ...] = ()
    flaw: Flaw | None = field(default=None, repr=False)

    @property
    def statement(self) -> str:
        return to_plain(self.text)

    def _repr_markdown_(self) -> str:
        return to_markdown(f"{self.id}: {self.text}")


def claim(
    id: str,
    text: str = "",
    *,
    label: str = "",
    where: str = "",
    cites: Sequence[str] = (),
    flaw: Flaw | None = None,
) -> Callable[[Check], Claim]:
    """Turn a function that returns evidence into a claim. Its docstring is the statement."""
    if not isinstance(id, str) or not id:
        raise InputError('a claim needs an id: write @claim("my-id")')

    def decorate(check: Check) -> Claim:
        statement = " ".join((text or inspect.getdoc(check) or id).split())
        return Claim(id, statement, check, label, where, tuple(cites), flaw)

    return decorate
