"""Terms as SymPy expressions, for exact identities, and SymPy expressions as terms.

An index takes one of two values here: an identity is checked on a generic pair of spikes.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import cache, reduce
from itertools import product

import sympy as sp

from spiketheory.errors import InputError
from spiketheory.prover import operations as ops
from spiketheory.prover import terms
from spiketheory.prover.algebra import is_zero
from spiketheory.prover.terms import Link, Operation, Term, as_term, unfolded

Convert = Callable[[Term], sp.Expr]

PAIR = (sp.S.Zero, sp.S.One)


class NoForm(Exception):
    """SymPy has no exact form for the term."""


def complex_symbol(name: str) -> sp.Expr:
    return sp.Symbol(f"Re {name}", real=True) + sp.I * sp.Symbol(f"Im {name}", real=True)


def _real_part(z: sp.Expr) -> sp.Expr:
    return sp.expand((z + sp.conjugate(z)) / 2)


def _modulus(z: sp.Expr) -> sp.Expr:
    return sp.sqrt(sp.factor(sp.expand(z * sp.conjugate(z)))) if z.has(sp.I) else sp.Abs(z)


_SAME_NAME = (ops.SQRT, ops.SIN, ops.COS, ops.COT, ops.CSC, ops.EXP, ops.ZETA)
_FORMS: dict[Operation, Callable[..., sp.Expr]] = {
    terms.ADD: sp.Add,
    terms.SUBTRACT: lambda x, y: x - y,
    terms.MULTIPLY: sp.Mul,
    terms.DIVIDE: lambda x, y: x / y,
    terms.POWER: sp.Pow,
    terms.NEGATE: lambda x: -x,
    terms.ABS: _modulus,
    ops.RE: _real_part,
    ops.IM: lambda z: _real_part(-sp.I * z),
    ops.CONJ: sp.conjugate,
    # SymPy would settle a maximum in floating point.
    ops.MAX: lambda *entries: sp.Max(*entries, evaluate=False),
    ops.MIN: lambda *entries: sp.Min(*entries, evaluate=False),
    ops.PI: lambda: sp.pi,
    ops.IMAGINARY_UNIT: lambda: sp.I,
    ops.DERIVATIVE: sp.diff,
    **{op: getattr(sp, op.name) for op in _SAME_NAME},
}


def as_sympy(term: Term, known: Mapping[Term, sp.Expr] | None = None) -> sp.Expr:
    """`known` gives some subterms their forms outright, such as the value of each index."""
    return _form(term, tuple((known or {}).items()))


@cache
def _form(term: Term, known: tuple[tuple[Term, sp.Expr], ...]) -> sp.Expr:
    given, op = dict(known), term.op
    if term in given:
        return given[term]
    if term.number is not None:
        return sp.Rational(term.number)
    if op.binds:
        return _bound_form(term, given)
    if op.form:
        return op.form(lambda part: _form(part, known), *term.args)
    if op.definition:
        return _form(unfolded(term), known)
    if op.variable or (op.span and not term.args):
        if op.kind == "index" or op.along:
            raise NoForm
        if op.kind == "complex":
            return complex_symbol(op.name)
        return sp.Symbol(op.name, **{"integer" if op.kind == "whole" else "real": True})
    arguments = [_form(x, known) for x in term.args]
    if op not in _FORMS:
        raise NoForm
    return _FORMS[op](*arguments)


def _bound_form(term: Term, given: dict[Term, sp.Expr]) -> sp.Expr:
    variable, *rest, body = term.args
    ends = [as_sympy(x, given) for x in rest]
    if term.op in (ops.SUM_OVER, ops.SUM_OTHERS):
        return sp.Add(*(as_sympy(body, {**given, variable: x}) for x in PAIR if x not in ends))
    if term.op is ops.INTEGRAL:
        x = sp.Dummy(real=True)
        integrand = as_sympy(body, {**given, variable: x})
        # SymPy's primitive counts only if it differentiates back and is smooth throughout.
        primitive = sp.integrate(integrand, x, conds="none")
        if _is_entire(primitive, x) and is_zero(primitive.diff(x) - integrand):
            return primitive.subs(x, ends[1]) - primitive.subs(x, ends[0])
    if term.op is ops.SERIES and ends[0] == -ends[1] and ends[1].is_positive:
        k = sp.Dummy(integer=True, positive=True)
        middle, *sides = (as_sympy(body, {**given, variable: x}) for x in (sp.S.Zero, k, -k))
        partial = _partial_sum(sp.Add(*sides), k)
        return middle + partial.subs(k, ends[1]) - partial.subs(k, 0)
    raise NoForm


def _is_entire(expression: sp.Expr, x: sp.Symbol) -> bool:
    waves = expression.atoms(sp.sin, sp.cos, sp.exp)
    plain = expression.xreplace({wave: sp.Dummy() for wave in waves})
    return all(part.is_polynomial(x) for part in (plain, *(wave.args[0] for wave in waves)))


@cache
def _partial_sum(summand: sp.Expr, k: sp.Symbol) -> sp.Expr:
    """T with T(k) − T(k − 1) the summand, for polynomials times waves. The sum then telescopes."""
    partial = sp.S.Zero
    exponential = summand.rewrite(sp.cos, sp.sin, sp.exp)
    names = {wave: sp.Dummy() for wave in exponential.atoms(sp.exp)} | {sp.Dummy(): sp.Dummy()}
    for powers, polynomial in sp.Poly(exponential.xreplace(names), *names.values()).terms():
        wave = sp.Mul(*(x**power for x, power in zip(names, powers, strict=True)))
        if wave == 1:
            top = sp.Dummy(integer=True, positive=True)
            partial += sp.summation(polynomial, (k, 1, top)).subs(top, k)
            continue
        ratio = wave.subs(k, 1)
        for _ in range(sp.degree(polynomial, k) + 1):  # summation by parts
            partial += polynomial * wave * ratio / (ratio - 1)
            polynomial = sp.expand(polynomial - polynomial.subs(k, k - 1)) / (1 - ratio)
    if partial.has(sp.Sum) or not is_zero(partial - partial.subs(k, k - 1) - summand):
        raise NoForm
    return partial


def sides(link: Link, equalities: Sequence[Link] = ()) -> Iterator[tuple[sp.Expr, sp.Expr]]:
    """The two sides for each choice of the indices. An equality that fixes a symbol is used."""
    fixed: dict[sp.Expr, sp.Expr] = {}
    for equality in equalities:
        with suppress(NoForm):
            for choice in _choices(equality):
                left = as_sympy(equality.left, choice)
                if left.is_Symbol:
                    fixed.setdefault(left, as_sympy(equality.right, choice))
    choices = _choices(link)
    # The two spikes are alike, so the first index may be the first of them.
    for choice in choices[: max(1, len(choices) // 2)]:
        left, right = (as_sympy(x, choice).xreplace(fixed) for x in (link.left, link.right))
        yield left, right


def _choices(link: Link) -> list[dict[Term, sp.Expr]]:
    indices = sorted((x for x in link.variables if x.op.kind == "index"), key=repr)
    return [dict(zip(indices, row, strict=True)) for row in product(PAIR, repeat=len(indices))]


def is_identity(link: Link, equalities: Sequence[Link]) -> bool:
    """Whether the two sides agree wherever both are defined. False is "not shown"."""
    try:
        return all(is_zero(_plain(left - right)) for left, right in sides(link, equalities))
    except NoForm:
        return False


def _plain(expression: sp.Expr) -> sp.Expr:
    """With a symbol for each value of a function of our own, which FLINT can then expand."""
    own = [x for x in expression.atoms(sp.Function) if not type(x).__module__.startswith("sympy")]
    return expression.xreplace({x: sp.Dummy(real=True) for x in own})


def from_sympy(expression: sp.Expr, leaves: Mapping[sp.Expr, Term]) -> Term:
    """A polynomial or another expression in `leaves`, as a term."""
    if expression in leaves:
        return leaves[expression]
    if expression.is_Rational:
        return as_term(Fraction(expression.p, expression.q))
    if expression is sp.pi:
        return ops.pi
    if expression.is_Add:
        first, *rest = expression.as_ordered_terms(order="rev-lex")
        return reduce(
            lambda so_far, x: (
                so_far - from_sympy(-x, leaves)
                if x.could_extract_minus_sign()
                else so_far + from_sympy(x, leaves)
            ),
            rest,
            from_sympy(first, leaves),
        )
    top, bottom = sp.fraction(expression)
    if bottom != 1:
        return from_sympy(top, leaves) / from_sympy(bottom, leaves)
    if expression.is_Mul:
        if expression.could_extract_minus_sign():
            return -from_sympy(-expression, leaves)
        return reduce(
            Term.__mul__, (from_sympy(x, leaves) for x in expression.as_ordered_factors())
        )
    if expression.is_Pow and expression.exp.is_Integer:
        return from_sympy(expression.base, leaves) ** int(expression.exp)
    raise InputError(f"{expression} has no term")
