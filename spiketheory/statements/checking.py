"""`check`: from a reader's text to the prover's verdict."""

import time
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import sympy as sp

from spiketheory.display import html_table
from spiketheory.errors import InputError
from spiketheory.exact import Number
from spiketheory.prover import trees
from spiketheory.prover.balls import enclose
from spiketheory.prover.decision import Decision, decide
from spiketheory.prover.holds_exactly import Box
from spiketheory.prover.precision import precision
from spiketheory.prover.verdicts import Verdict, Witness
from spiketheory.statements.names import PARAMETERS, Scope, nearest, new_name
from spiketheory.statements.parsing import Statement, parse_expression, parse_statement
from spiketheory.statements.timing import TimeUp, alarm

MAX_SECONDS = 30
MAX_VALUES = 20

Range = str | Sequence[Number]


@dataclass(frozen=True, repr=False)
class Check:
    """The verdict on a statement, with everything that it depends on."""

    statement: str
    box: dict[str, tuple[str, str]]
    values: dict[str, str]  # those that the statement uses, defaults included
    constants: str | None  # whose formulas, if the statement names a constant
    verdict: Verdict
    detail: str
    witness: Witness | None
    region: dict[str, tuple[str, str]] | None

    def __bool__(self) -> bool:
        """True only if proved, so that `assert check(...)` means what it says."""
        return self.verdict is Verdict.PROVED

    def _rows(self) -> list[tuple[str, str]]:
        def ranges(box: Mapping[str, tuple[str, str]]) -> str:
            return ", ".join(f"{name} = {low}..{high}" for name, (low, high) in box.items())

        rows = {
            "for": ranges(self.box),
            "with": ", ".join(f"{name} = {value}" for name, value in self.values.items()),
            "constants": self.constants or "",
            "witness": str(self.witness or ""),
            "unsettled": ranges(self.region or {}),
            "evidence": self.detail,
        }
        return [(title, text) for title, text in rows.items() if text]

    def __repr__(self) -> str:
        lines = (f"  {title:<10} {text}" for title, text in self._rows())
        return "\n".join([f"{self.verdict}: {self.statement}", *lines])

    def _repr_html_(self) -> str:
        rows = [("statement", self.statement), ("verdict", self.verdict), *self._rows()]
        return html_table((), rows)


@precision()
def check(
    statement: str,
    box: Mapping[str, Range] | None = None,
    values: Mapping[str, Number] | None = None,
    *,
    scheme: str = "fixed",
    alpha: Number | None = None,
    beta: Number | None = None,
    corrected: bool = False,
) -> Check:
    """Prove or refute a statement on a closed box.

    >>> check("F(t) <= 0.12", {"t": "0.1..1/2"}, {"n": 16}).verdict
    <Verdict.PROVED: 'proved'>

    A range is "LOW..HIGH" or a pair. The keywords choose the constants, as in `constants`.
    """
    options = [(name, v) for name, v in (("alpha", alpha), ("beta", beta)) if v is not None]
    settings = [(new_name(name), v) for name, v in (*options, *_items(values, "values"))]
    variables = [(new_name(name), ends) for name, ends in _items(box, "box")]
    names = [name for name, _ in (*variables, *settings)]
    if twice := [name for name in names if names.count(name) > 1]:
        raise InputError(f"{twice[0]} is given twice")
    if len(settings) > MAX_VALUES:
        raise InputError(f"at most {MAX_VALUES} values can be set, not {len(settings)}")

    scope = Scope(scheme, corrected, promised=names)
    started = time.monotonic()
    try:
        with alarm(MAX_SECONDS):
            scope.defined |= {name: sp.Symbol(name, real=True) for name, _ in variables}
            for name, value in settings:
                scope.defined[name] = _value(value, scope, f"the value of {name}")
            ranges = {scope.defined[name]: _ends(name, ends, scope) for name, ends in variables}
            parsed = parse_statement(statement, scope)
            _refuse_misspelt_parameters(names, scope)
            if scope.uses_constants:
                _require_admissible(scope.used["alpha"], scope.used["beta"], ranges)
    except TimeUp:
        raise InputError(f"the input's numbers take over {MAX_SECONDS} s to evaluate") from None

    decision = _decide_in_time(parsed, ranges, MAX_SECONDS - (time.monotonic() - started))
    used = {name: value for name, value in scope.used.items() if name not in dict(variables)}
    witness = decision.witness
    if witness:
        closed = {name: trees.spelled(v) for name, v in used.items() if not v.free_symbols}
        witness = replace(witness, inputs={**closed, **witness.inputs})
    formulas = f"{scheme} scheme, {'corrected' if corrected else 'printed'} formulas"
    return Check(
        statement=" ".join(statement.split()),
        box=_spelled(ranges),
        values={name: trees.spelled(value) for name, value in used.items()},
        constants=formulas if scope.uses_constants else None,
        verdict=decision.verdict,
        detail=decision.detail,
        witness=witness,
        region=decision.region,
    )


def _decide_in_time(statement: Statement, box: Box, seconds: float) -> Decision:
    try:
        with alarm(max(seconds, 0) + 1):
            return decide(*statement, box, seconds=seconds)
    except TimeUp:
        return Decision(Verdict.UNDECIDED, "The time ran out.", region=_spelled(box) or None)


def _spelled(box: Box) -> dict[str, tuple[str, str]]:
    return {str(x): (trees.spelled(low), trees.spelled(high)) for x, (low, high) in box.items()}


def _items(given: Mapping[str, Range | Number] | None, subject: str) -> list[tuple[str, object]]:
    if given is not None and not isinstance(given, Mapping):
        raise InputError(f"{subject} must be a mapping from names, not {type(given).__name__}")
    return list((given or {}).items())


def _value(given: object, scope: Scope, subject: str) -> sp.Expr:
    try:
        text = str(given)
    except ValueError:  # Python refuses to print an integer of thousands of digits
        raise InputError(f"{subject} has too many digits") from None
    value = parse_expression(text, scope, subject)
    if not value.free_symbols and not enclose(value, 5).is_finite():
        raise InputError(f"{subject} is not a finite real number: {' '.join(text.split())}")
    return value


def _ends(name: str, given: object, scope: Scope) -> tuple[sp.Expr, sp.Expr]:
    ends = given.split("..") if isinstance(given, str) else given
    ambiguous = isinstance(given, str) and "..." in given
    if ambiguous or not isinstance(ends, Sequence) or len(ends) != 2:
        raise InputError(f"the range of {name} must be LOW..HIGH, such as 0..1, not {given!r}")
    low, high = (
        _value(end, scope, f"the {which} end of {name}")
        for which, end in zip(("low", "high"), ends, strict=True)
    )
    if low.free_symbols or high.free_symbols:
        raise InputError(
            f"the ends of the range of {name} cannot depend on a variable; range over a "
            "share instead, as in --for r=0..1/4 --set beta=r*alpha"
        )
    return low, high


def _refuse_misspelt_parameters(names: list[str], scope: Scope) -> None:
    """With `--set alhpa=5` the verdict would be about the default α."""
    defaults = [name for name in PARAMETERS if name in scope.used and name not in names]
    for name in names:
        if name not in scope.used and (near := nearest(name, defaults)):
            raise InputError(f"the statement does not use {name!r}; did you mean {near!r}?")


def _require_admissible(alpha: sp.Expr, beta: sp.Expr, box: Box) -> None:
    """The constants are defined for 0 ≤ β < α/2."""
    for condition in ((sp.S.Zero, "<=", beta), (trees.times(sp.S(2), beta), "<", alpha)):
        decision = decide(*condition, box, budget=50_000)
        if decision.verdict is Verdict.PROVED:
            continue
        found = f", but alpha = {trees.spelled(alpha)} and beta = {trees.spelled(beta)}"
        if alpha.free_symbols or beta.free_symbols:
            point = decision.witness.inputs if decision.witness else {}
            place = ", ".join(f"{name} = {value}" for name, value in point.items())
            found = " on the whole box" + f", which fails at {place}" * bool(place)
        raise InputError(f"the constants need alpha > 0 and 0 <= beta < alpha/2{found}")
