"""One formula, two arithmetics.

An array of floats is for searching. An array of objects (exact rationals, and balls where a value
is irrational) is for deciding. The functions here take either.
"""

from collections.abc import Callable
from functools import cache, reduce
from operator import add, mul
from typing import Any

import numpy as np
import sympy as sp
from flint import acb, arb, fmpq

from spiketheory.prover.balls import enclose

Array = np.ndarray
DIGITS = 60


def _either(floats: Callable[..., Any], exact: Callable[..., Any]) -> Callable[..., Array]:
    def apply(*arrays: Array) -> Array:
        if any(np.asarray(array).dtype == object for array in arrays):
            return np.frompyfunc(exact, len(arrays), 1)(*arrays)
        return floats(*arrays)

    return apply


def _larger(x: Any, y: Any) -> Any:
    # Python's max is unsound on overlapping balls.
    return arb(x).max(arb(y)) if isinstance(x, arb) or isinstance(y, arb) else max(x, y)


def _float_zeta(power: Array, shift: Array) -> Array:
    from scipy.special import zeta

    return zeta(power, shift)


larger = _either(np.maximum, _larger)
real = _either(np.real, lambda z: z.real if isinstance(z, acb) else z)
conj = _either(np.conj, lambda z: z.conjugate() if isinstance(z, acb) else z)
wrapped = _either(lambda t: t - np.floor(t + 0.5), lambda t: t - (t + fmpq(1, 2)).floor())
_sqrt = _either(np.sqrt, lambda x: arb(x).sqrt())

_FUNCTIONS: dict[Any, Callable[..., Array]] = {
    sp.Add: lambda *terms: reduce(add, terms),
    sp.Mul: lambda *factors: reduce(mul, factors),
    sp.Max: lambda *entries: reduce(larger, entries),
    sp.Abs: abs,
    sp.cot: _either(lambda x: 1 / np.tan(x), lambda x: arb(x).cot()),
    sp.csc: _either(lambda x: 1 / np.sin(x), lambda x: arb(x).csc()),
    sp.zeta: _either(_float_zeta, lambda power, shift: arb(power).zeta(arb(shift))),
}


def largest(values: Array) -> Array:
    """The maximum along the first axis."""
    return reduce(larger, values) if values.dtype == object else values.max(axis=0)


def smallest(values: Array) -> Array:
    return -largest(-values)


def squared(values: Array) -> Array:
    """`x**2` is NaN on a ball around 0."""
    return values * values


def exact_entry(number: sp.Expr) -> fmpq | arb | acb:
    if number.is_Rational:
        return fmpq(number.p, number.q)
    if number.has(sp.I):
        return acb(*(enclose(part, DIGITS) for part in number.as_real_imag()))
    return enclose(number, DIGITS)


def evaluate(expression: sp.Expr, values: Callable[[str], Array], *, exact: bool) -> Array:
    """The expression with each symbol replaced by `values(name)`."""
    return _compiled(sp.S(expression), exact)(values)


@cache
def _compiled(node: sp.Expr, exact: bool) -> Callable[[Callable[[str], Array]], Array]:
    if not node.free_symbols:
        entry = exact_entry(node)
        constant = np.array([entry], object) if exact else np.array([float(arb(entry))])
        return lambda _: constant
    if node.is_Symbol:
        return lambda values: values(node.name)
    if node.is_Pow and (2 * node.exp).is_Integer:
        base = _compiled(node.base, exact)
        return lambda values: _power(base(values), node.exp.p, node.exp.q)
    function, arguments = _FUNCTIONS[node.func], [_compiled(x, exact) for x in node.args]
    return lambda values: function(*(argument(values) for argument in arguments))


def _power(base: Array, numerator: int, denominator: int) -> Array:
    product = reduce(mul, [_sqrt(base) if denominator == 2 else base] * abs(numerator))
    return product if numerator > 0 else 1 / product
