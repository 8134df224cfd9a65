"""The ways to build a term: numbers, variables, functions, binders and named quantities."""

from collections.abc import Callable, Iterable
from fractions import Fraction
from functools import reduce
from typing import Any

from spiketheory.errors import InputError
from spiketheory.prover.terms import (
    Operand,
    Operation,
    Relation,
    Term,
    When,
    as_term,
    literal,
    unfolded,
)

SQRT = Operation("sqrt", "real")
SIN, COS, COT, CSC, EXP, ZETA = map(Operation, ("sin", "cos", "cot", "csc", "exp", "zeta"))
MAX, MIN, RE, IM = (Operation(name, "real") for name in ("max", "min", "re", "im"))
CONJ = Operation("conj")
DERIVATIVE = Operation("derivative")  # of the first argument, in the second
# The arguments are an index and a body. `..._OTHERS` has the index that is left out between them.
MAX_OVER, MIN_OVER, SUM_OVER, SUM_OTHERS = (
    Operation(name, binds=True) for name in ("max_over", "min_over", "sum_over", "sum_others")
)
# The arguments are a variable, its two ends and a body.
SUPREMUM, INTEGRAL, SERIES = (
    Operation(name, binds=True) for name in ("supremum", "integral", "series")
)
PI, IMAGINARY_UNIT = Operation("pi", "real", notation="π"), Operation("i", "complex", notation="i")

pi, i = Term(PI), Term(IMAGINARY_UNIT)


def number(decimal: str | int) -> Term:
    """An exact number, shown as it is written: `number("11.60")`."""
    try:
        value = Fraction(decimal if isinstance(decimal, str | int) else "")
    except (ValueError, ZeroDivisionError):
        raise InputError(f"expected a decimal in a string, not {decimal!r}") from None
    return as_term(value).named(str(decimal)) if "." in str(decimal) else as_term(value)


def variable(name: str, notation: str = "", kind: str = "real", **more: Any) -> Term:
    """A "real", "whole" or "complex" unknown. A claim speaks of all its values."""
    if kind not in ("real", "whole", "complex", "index"):
        raise InputError(f"a variable is 'real', 'whole' or 'complex', not {kind!r}")
    more.setdefault("span", (-1000, 1000))
    return Term(Operation(name, kind, variable=True, notation=notation or name, **more))


def _function(op: Operation) -> Callable[..., Term]:
    return lambda *arguments: Term(op, *map(as_term, arguments))


sqrt, sin, cos, cot, csc, exp, zeta = map(_function, (SQRT, SIN, COS, COT, CSC, EXP, ZETA))
maximum, minimum, re, im, conj = map(_function, (MAX, MIN, RE, IM, CONJ))
derivative, supremum, integral, series = map(_function, (DERIVATIVE, SUPREMUM, INTEGRAL, SERIES))
max_over, min_over, sum_over, sum_others = map(
    _function, (MAX_OVER, MIN_OVER, SUM_OVER, SUM_OTHERS)
)


def total(terms: Iterable[Term]) -> Term:
    return reduce(Term.__add__, terms)


def _chain(sign: str) -> Callable[..., Relation]:
    def chain(first: Operand, *rest: Operand) -> Relation:
        start = Relation((as_term(first),), ())
        return reduce(lambda relation, term: relation.then(sign, term), rest, start)

    return chain


equal, ascending = _chain("=="), _chain("<=")


def when(conditions: Relation | tuple[Relation, ...], relation: Relation) -> When:
    return When(conditions if isinstance(conditions, tuple) else (conditions,), relation)


def quantity(
    name: str, notation: str, definition: Callable[..., Term] | None = None, **more: Any
) -> Callable[..., Term]:
    """A named function of terms. Arithmetic takes each of its values as one variable.

    `more` holds further fields of its `Operation`. By default it is real, and is no constant.
    """
    fields: dict[str, Any] = {"kind": "real", "varies": True, **more}
    return _function(Operation(name, notation=notation, definition=definition, **fields))


def defined(term: Term) -> Relation:
    """A quantity equals its formula."""
    return equal(term, unfolded(term))


# A piece of a formula that can be bounded as a whole, and opened when that helps.
part = quantity("part", "{0}", lambda x: x, kind="", varies=False, facts=lambda x: [defined(x)])


def family(
    name: str, notation: str, member: Callable[..., Term], gloss: str = ""
) -> Callable[..., Term]:
    """Formulas by order, such as C₀ to C₃. The order may be a variable that is fixed later."""

    def build(*arguments: Operand) -> Term:
        order, *rest = terms = tuple(map(as_term, arguments))
        if literal(order) is None:
            return Term(op, *terms)
        return member(whole(order), *rest).named(notation, *terms, gloss=gloss)

    op = Operation(name, "real", varies=True, build=build, notation=notation)
    return build


def whole(term: Term) -> int:
    """The value of an order that has been fixed."""
    value = literal(term)
    if value is None or value.denominator != 1:
        raise InputError(f"expected a fixed whole number, not {term!r}")
    return int(value)
