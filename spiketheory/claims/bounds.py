"""A bound that is claimed for every instance of a family, and its test at one exact instance."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Protocol, TypeAlias

import numpy as np
import sympy as sp
from flint import acb, arb, ctx, fmpq

from spiketheory.claims.arrays import DIGITS, Array, evaluate, exact_entry
from spiketheory.claims.digits import short_decimal
from spiketheory.prover.verdicts import Witness

Inputs = Mapping[str, sp.Expr | list[sp.Expr]]
Term: TypeAlias = sp.Expr | int | Callable[[Any], Array]
Comparison = tuple[Term, str, Term]


class Instances:
    """A batch of instances along the last axis. A formula's symbols name its attributes."""

    def __init__(self, inputs: Mapping[str, Array]) -> None:
        self.inputs = inputs
        self.exact = any(array.dtype == object for array in inputs.values())

    def value(self, term: Term) -> Array:
        if callable(term) and not isinstance(term, sp.Basic):
            return term(self)
        return evaluate(term, lambda name: getattr(self, name), exact=self.exact)


class Family(Protocol):
    """The instances that meet some hypotheses, as the image of a unit cube for each size."""

    @property
    def sizes(self) -> Sequence[int]: ...

    @property
    def hypotheses(self) -> Sequence[Comparison]: ...

    def dimension(self, size: int) -> int: ...

    def inputs(self, size: int, cube: Array) -> dict[str, Array]: ...

    def instances(self, inputs: Mapping[str, Array]) -> Instances: ...


@dataclass(frozen=True)
class Bound:
    """`left` `relation` `right`, entry by entry, on every instance of the family."""

    family: Family
    left: Term
    right: Term
    relation: str = "<="

    def witness_at(self, inputs: Inputs) -> Witness | None:
        """A witness, if the hypotheses certainly hold there and the conclusion certainly fails."""
        with ctx.workdps(DIGITS):
            instance = self.family.instances({name: _column(x) for name, x in inputs.items()})
            try:
                for left, relation, right in self.family.hypotheses:
                    if not all(_holds(x, relation, y) for x, y in _pairs(instance, left, right)):
                        return None
                sides = _pairs(instance, self.left, self.right)
            except ZeroDivisionError:
                return None
            broken = [(x, y) for x, y in sides if _fails(x, self.relation, y)]
            if not broken:
                return None
            x, y = max(broken, key=lambda pair: float(abs(acb(pair[0] - pair[1]))))
        texts = {
            name: list(map(str, value)) if isinstance(value, list) else str(value)
            for name, value in inputs.items()
        }
        return Witness(texts, short_decimal(acb(x)), short_decimal(acb(y)))


def stacked(terms: Iterable[Term]) -> Term:
    """Several terms as one, so that one search attacks a whole list of inequalities."""
    listed = list(terms)

    def values(instances: Instances) -> Array:
        rows = (np.atleast_2d(instances.value(term)) for term in listed)
        return np.array(np.broadcast_arrays(*rows))

    return values


def case(**inputs: Any) -> Inputs:
    """Exact inputs from integers, SymPy numbers, decimals in strings, and tuples of them."""

    def number(value: Any) -> sp.Expr:
        return value if isinstance(value, sp.Expr) else sp.Rational(str(value))

    return {
        name: list(map(number, value)) if isinstance(value, tuple) else number(value)
        for name, value in inputs.items()
    }


def _column(value: sp.Expr | list[sp.Expr]) -> Array:
    if isinstance(value, list):
        return np.array([[exact_entry(entry)] for entry in value], object)
    return np.array([exact_entry(value)], object)


def _pairs(instance: Instances, left: Term, right: Term) -> list[tuple[Any, Any]]:
    sides = np.broadcast_arrays(instance.value(left), instance.value(right))
    pairs = list(zip(*(side.ravel() for side in sides), strict=True))
    if not all(isinstance(x, fmpq | arb | acb) for pair in pairs for x in pair):
        raise TypeError("a float entered an exact evaluation")
    return pairs


def _holds(x: Any, relation: str, y: Any) -> bool:
    """True only if certain: on balls, False means "no" or "unknown"."""
    return bool(y - x > 0 if relation == "<" else y - x >= 0)


def _fails(x: Any, relation: str, y: Any) -> bool:
    if not acb(x - y).is_finite():
        return False
    if relation == "==":
        return bool(abs(x - y) > 0)
    return _holds(y, "<=" if relation == "<" else "<", x)
