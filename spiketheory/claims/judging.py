"""Running checks, and recording which claims each one rests on."""

import re
from collections.abc import Callable, Mapping
from contextvars import ContextVar
from dataclasses import dataclass, field, replace
from difflib import get_close_matches
from functools import wraps
from typing import ParamSpec

from spiketheory.claims.claims import Claim
from spiketheory.claims.evidence import Evidence, all_of
from spiketheory.claims.rules import Rule
from spiketheory.errors import InputError
from spiketheory.prover.verdicts import Verdict

P = ParamSpec("P")


@dataclass(frozen=True)
class Judgement:
    evidence: Evidence
    uses: tuple[str, ...]


@dataclass
class Judge:
    """Judges each claim once, and the claims that it calls on before it.

    A judge that is only `tracing` skips the costly checks. It learns what uses what, and its
    verdicts mean nothing.
    """

    claims: Mapping[str, Claim]
    tracing: bool = False
    judgements: dict[str, Judgement] = field(default_factory=dict)
    _open: dict[str, list[str]] = field(default_factory=dict)

    def find(self, id: str) -> Claim:
        if not isinstance(id, str):
            raise InputError(f"a claim id is a string, not {id!r}")
        if id in self.claims:
            return self.claims[id]
        place = re.compile(rf"\({re.escape(id.strip('()'))}[a-d]?\)")
        if there := [x.id for x in self.claims.values() if x.label == id or place.search(x.where)]:
            raise InputError(f"{id!r} is a place, not an id; its claims are {', '.join(there)}")
        wanted = id.lower().replace(" ", "-")[:100]
        starting = [known for known in self.claims if wanted and known.startswith(wanted)]
        nearest = list(dict.fromkeys(starting[:4] + get_close_matches(wanted, self.claims)))
        hint = f"nearest: {', '.join(nearest)}" if nearest else "`verify --all` lists them"
        raise InputError(f"no claim has the id {id!r} ({hint})")

    def judge(self, id: str) -> Judgement:
        if id in self._open:
            raise RecursionError(f"the argument for {id} is circular")
        if id not in self.judgements:
            claim = self.find(id)
            self._open[id] = []
            token = _JUDGE.set(self)
            try:
                evidence = claim.check()
                if not isinstance(evidence, Evidence):
                    raise TypeError("the check returned no evidence")
            except Exception as error:
                note = f"The check failed with {type(error).__name__}: {error}"
                evidence = Evidence(Verdict.UNDECIDED, (note,))
            finally:
                _JUDGE.reset(token)
                uses = tuple(dict.fromkeys(self._open.pop(id)))
            self.judgements[id] = Judgement(evidence, uses)
        return self.judgements[id]

    def premise(self, id: str) -> Verdict:
        """The verdict on a claim, recorded as a premise of the one being judged."""
        verdict = self.judge(id).evidence.verdict
        self._open[next(reversed(self._open))].append(id)
        return verdict


_JUDGE: ContextVar[Judge] = ContextVar("judge")


def costly(check: Callable[P, Evidence]) -> Callable[P, Evidence]:
    """Mark a check that calls on no claim, so that a tracing judge may skip it."""

    @wraps(check)
    def unless_tracing(*args: P.args, **kwargs: P.kwargs) -> Evidence:
        judge = _JUDGE.get(None)
        if judge is not None and judge.tracing:
            return Evidence(Verdict.UNDECIDED, ("Not run.",))
        return check(*args, **kwargs)

    return unless_tracing


def derive(*steps: str | Evidence, by: tuple[Rule, ...], tried: Evidence | None = None) -> Evidence:
    """A written argument: premises (claim ids, or exact computations) joined by textbook rules.

    A premise that is not established leaves the claim undecided, never refuted. `tried` is a
    search on the conclusion itself: it cannot add to the verdict, but it can overturn it.
    With no rule to trust, proved premises give a proved claim.
    """
    verdicts = [
        _JUDGE.get().premise(step) if isinstance(step, str) else step.verdict for step in steps
    ]
    if tried is not None and tried.verdict in (Verdict.REFUTED, Verdict.UNDECIDED):
        return tried
    for step, verdict in zip(steps, verdicts, strict=True):
        if not verdict.established:
            name = step if isinstance(step, str) else f"a computation ({' '.join(step.notes)})"
            return Evidence(Verdict.UNDECIDED, (f"It rests on {name}, which is {verdict}.",))
    machine_only = not by and tried is None and all(x is Verdict.PROVED for x in verdicts)
    parts = [Evidence(Verdict.PROVED if machine_only else Verdict.DERIVED, (), trusted=by)]
    parts += [step for step in steps if not isinstance(step, str)]
    return all_of(*parts, *([] if tried is None else [replace(tried, verdict=Verdict.DERIVED)]))
