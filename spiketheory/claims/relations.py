"""Identities and inequalities between SymPy expressions, settled exactly."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from itertools import chain, islice, product

import sympy as sp
from flint import acb

from spiketheory.claims.digits import agreed_enclosure, short_decimal
from spiketheory.claims.evidence import Evidence
from spiketheory.errors import InputError
from spiketheory.prover.algebra import Ranges, is_nonnegative, is_zero
from spiketheory.prover.balls import enclose, sign
from spiketheory.prover.decision import decide
from spiketheory.prover.precision import precision
from spiketheory.prover.substitution import Undefined, substituted, with_constants_held
from spiketheory.prover.verdicts import Verdict, Witness

Point = Mapping[sp.Symbol, sp.Expr]

MAX_PROBES = 60
_FRACTIONS = tuple(map(sp.Rational, ("1/10", "1/4", "1", "0", "2/3")))
_CLOSED_SETS = [
    sp.Symbol("x", **facts).assumptions0
    for facts in ({}, {"real": True}, {"nonnegative": True}, {"nonpositive": True})
]
_CALCULUS = (sp.Derivative, sp.Integral, sp.Limit)
_UNSETTLED = Evidence(Verdict.UNDECIDED, ("Neither a proof nor a counterexample was found.",))
_FAILING_SIGNS = {"==": (-1, 1), "<=": (1,), "<": (0, 1)}


@dataclass(frozen=True)
class Relation:
    """`left` `relation` `right` on the ranges, wherever both sides are defined.

    `hint` is a point to try first as a counterexample.
    """

    left: sp.Expr
    relation: str
    right: sp.Expr
    ranges: Ranges = field(default_factory=dict)
    hint: Point | None = None

    @precision()
    def settle(self) -> Evidence:
        witness = self.witness_at(self.hint) if self.hint else None
        if witness is None and (note := self.exact_proof()):
            return Evidence(Verdict.PROVED, (note,), subjects=(self,))
        found = (self.witness_at(point) for point in islice(self._probes(), MAX_PROBES))
        witness = witness or next(filter(None, found), None)
        if witness:
            note = "The two sides were enclosed in ball arithmetic at an exact point."
            return Evidence(Verdict.REFUTED, (note,), witness, subjects=(self,))
        ends = [sp.S(end) for pair in self.ranges.values() for end in pair]
        if self._symbols() <= set(self.ranges) and all(e.is_number and e.is_finite for e in ends):
            return self._by_enclosure()
        return _UNSETTLED

    def exact_proof(self) -> str | None:
        try:
            difference = with_constants_held(self.right) - with_constants_held(self.left)
        except Undefined:
            return None
        if self.relation == "==":
            return "An exact identity, by normal form." if is_zero(difference) else None
        if self.ranges and is_nonnegative(difference, self.ranges, strict=self.relation == "<"):
            return "Holds on the whole range, by the signs of a polynomial's coefficients."
        return None

    def witness_at(self, point: Point) -> Witness | None:
        """A witness, if the point is in the ranges and the relation certainly fails there."""
        try:
            if not self._admits(point):
                return None
            parts = [_parts(substituted(side, point)) for side in (self.left, self.right)]
        except Undefined:
            return None
        if not all(enclose(part).is_finite() for pair in parts for part in pair):
            return None
        if self.relation != "==" and any(imaginary != 0 for _, imaginary in parts):
            return None
        compared = list(zip(*parts, strict=True))[: 2 if self.relation == "==" else 1]
        if not any(_sign(x - y) in _FAILING_SIGNS[self.relation] for x, y in compared):
            return None
        inputs: dict[str, str | list[str]] = {str(name): str(x) for name, x in point.items()}
        return Witness(inputs, *(short_decimal(acb(*map(enclose, pair))) for pair in parts))

    def _admits(self, point: Point) -> bool:
        gaps = (
            gap
            for symbol, (low, high) in self.ranges.items()
            for end, gap in ((low, symbol - low), (high, high - symbol))
            if end not in (-sp.oo, sp.oo)
        )
        return (
            self._symbols() <= set(point)
            and all(_meets_assumptions(symbol, value) for symbol, value in point.items())
            and all(_sign(substituted(gap, point)) in (0, 1) for gap in gaps)
        )

    def _symbols(self) -> set[sp.Symbol]:
        return self.left.free_symbols | self.right.free_symbols | set(self.ranges)

    def _probes(self) -> Iterator[Point]:
        """Small exact points, the simplest first."""
        symbols = [*self.ranges, *sorted(self._symbols() - set(self.ranges), key=str)]
        counts = range(len(_FRACTIONS) if len(symbols) < 4 else 3)
        staggered = [(j % len(_FRACTIONS)) for j in range(len(symbols))]
        choices = sorted(islice(product(counts, repeat=len(symbols)), 10_000), key=sum)
        for choice in (*choices[:1], staggered, *choices[1:]):
            point: dict[sp.Symbol, sp.Expr] = {}
            for symbol, index in zip(symbols, choice, strict=True):
                point[symbol] = self._probe(symbol, index, point)
            yield point

    def _probe(self, symbol: sp.Symbol, index: int, earlier: Point) -> sp.Expr:
        fraction = _FRACTIONS[index]
        if symbol not in self.ranges:
            if symbol.is_integer:
                return sp.Integer(2 + index)
            return fraction if symbol.is_real else sp.I + index
        low, high = (sp.S(end).xreplace(earlier) for end in self.ranges[symbol])
        if low == -sp.oo:
            return sp.Min(high, 1) - index
        return low + index if high == sp.oo or symbol.is_integer else low + (high - low) * fraction

    def _by_enclosure(self) -> Evidence:
        if any(side.has(sp.Sum, sp.Product, *_CALCULUS) for side in (self.left, self.right)):
            return _UNSETTLED
        decision = decide(self.left, self.relation, self.right, dict(self.ranges))
        # The enclosures take every symbol as real, so their witness may break its assumptions.
        if decision.witness and not all(x.assumptions0 in _CLOSED_SETS for x in self.ranges):
            return _UNSETTLED
        return Evidence(decision.verdict, (decision.detail,), decision.witness, subjects=(self,))


@precision()
def identity(left: sp.Expr, right: sp.Expr, *, hint: Point | None = None) -> Evidence:
    """Evidence that the two sides are equal wherever both are defined, or a point where not."""
    return Relation(_exact(left), "==", _exact(right), {}, _exact_point(hint)).settle()


@precision()
def inequality(
    left: sp.Expr,
    right: sp.Expr,
    ranges: Ranges | None = None,
    *,
    strict: bool = False,
    hint: Point | None = None,
) -> Evidence:
    """Evidence that left ≤ right (or <) on closed ranges, wherever both sides are defined.

    `ranges` gives each symbol its (low, high). An end may be infinite, or depend on the symbols
    listed before it. Only values that meet a symbol's own assumptions count.
    """
    left, right = _exact(left), _exact(right)
    ranges = ranges or {}
    if not all(isinstance(pair, tuple | list) and len(pair) == 2 for pair in ranges.values()):
        raise InputError("each range must be a pair (low, high)")
    ends = {x: (_exact(low), _exact(high)) for x, (low, high) in ranges.items()}
    if missing := (left.free_symbols | right.free_symbols) - set(ends):
        raise InputError(f"no range was given for {', '.join(sorted(map(str, missing)))}")
    if any(
        x.has(sp.I) or x.is_extended_real is False for x in (left, right, *chain(*ends.values()))
    ):
        raise InputError("an inequality and its ranges must be real")
    for position, (symbol, (low, high)) in enumerate(ends.items()):
        _check_range(symbol, low, high, set(list(ends)[:position]))
    return Relation(left, "<" if strict else "<=", right, ends, _exact_point(hint)).settle()


@precision()
def number_at_most(value: sp.Expr, bound: sp.Expr) -> Evidence:
    """A constant against its bound, by an enclosure that must also contain mpmath's value."""
    evidence = inequality(value, bound)
    ball = agreed_enclosure(value)
    figures = {
        "value": ball.str(10, radius=False),
        "bound": f"{float(bound):g}",
        "slack": enclose(bound - value).str(3, radius=False),
    }
    note = "The value is {value}, on which Arb and mpmath agree; the slack is {slack}."
    return replace(evidence, notes=(note.format(**figures),), figures=figures)


def _check_range(symbol: sp.Symbol, low: sp.Expr, high: sp.Expr, earlier: set[sp.Symbol]) -> None:
    if not (low.free_symbols | high.free_symbols) <= earlier:
        raise InputError(f"the range of {symbol} may depend only on the symbols listed before it")
    if (high - low).is_number and (high - low).is_extended_negative:
        raise InputError(f"the range of {symbol} is empty: {low} is above {high}")
    below, above = low.is_extended_negative, high.is_extended_positive
    if (symbol.is_nonnegative and below) or (symbol.is_nonpositive and above):
        raise InputError(f"the range of {symbol} contradicts the sign that the symbol was given")


def _exact(value: object) -> sp.Expr:
    """Strict conversion never parses a string."""
    try:
        expression = sp.sympify(value, strict=True)
    except sp.SympifyError:
        raise InputError(f"expected a SymPy expression or an integer, not {value!r}") from None
    if not isinstance(expression, sp.Expr) or not expression.is_commutative:
        raise InputError(f"expected an expression for a number, not {value!r}")
    if expression.has(sp.Float):
        raise InputError(f"{expression} holds a float: write 0.1 as sympy.Rational('0.1')")
    return expression


def _exact_point(point: Point | None) -> Point | None:
    if point and any(_exact(value).free_symbols for value in point.values()):
        raise InputError("a hint must give each symbol a number")
    return point and {symbol: _exact(value) for symbol, value in point.items()}


def _meets_assumptions(symbol: sp.Symbol, value: sp.Expr) -> bool:
    return all(getattr(value, f"is_{fact}") is holds for fact, holds in symbol.assumptions0.items())


def _sign(constant: sp.Expr) -> int | None:
    return int(sp.sign(constant)) if constant.is_Rational else sign(constant)


def _parts(constant: sp.Expr) -> tuple[sp.Expr, sp.Expr]:
    return constant.as_real_imag() if constant.has(sp.I) else (constant, sp.S.Zero)
