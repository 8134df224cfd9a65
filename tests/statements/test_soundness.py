"""Generated statements, each built twice: as text for the prover, and as a function for mpmath."""

import operator
from fractions import Fraction
from functools import partial
from itertools import product

import mpmath
import pytest
import sympy as sp
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from spiketheory.prover.decision import decide
from spiketheory.statements import checking

N = 5
ROUNDING = 1e-32


def number(value):
    return mpmath.mpf(value.numerator) / value.denominator


def fejer(t):
    waves = ((N + 1 - abs(k)) * mpmath.cospi(2 * k * t) for k in range(-N, N + 1))
    return sum(waves) / (N + 1) ** 2


NAMES = "sin cos tan exp log sqrt asin acos atan sinh cosh tanh asinh acosh atanh"
UNARY = {name: getattr(mpmath, name) for name in NAMES.split()}
UNARY |= {"abs": abs, "sinc": mpmath.sincpi, "F": fejer, "-": operator.neg}
BINARY = {
    "({})+({})": operator.add,
    "({})-({})": operator.sub,
    "({})*({})": operator.mul,
    "({})/({})": operator.truediv,
    "max({},{})": max,
    "min({},{})": min,
}
EXPONENTS = [Fraction(text) for text in ("2", "3", "-1", "-2", "0", "1/2", "1/3", "3/2")]


def applied(template, function, *parts):
    def value(point):
        result = function(*(part(point) for _, part in parts))
        # Rounding must not push an argument out of a closed domain, or off a pole.
        if isinstance(result, mpmath.mpf) and 0 < abs(result - mpmath.nint(result)) < 1e-190:
            result = mpmath.nint(result)
        if not isinstance(result, mpmath.mpf) or not mpmath.isfinite(result):
            raise ArithmeticError("undefined")
        if abs(result) > 1e12:
            raise OverflowError("too large for the tolerance")
        return result

    return template.format(*(text for text, _ in parts)), value


def constant(value):
    return f"({value})", lambda point: number(value)


def extended(parts):
    return st.one_of(
        st.builds(lambda f, u: applied(f + "({})", UNARY[f], u), st.sampled_from([*UNARY]), parts),
        st.builds(
            lambda f, *u: applied(f, BINARY[f], *u), st.sampled_from([*BINARY]), parts, parts
        ),
        st.builds(
            partial(applied, "({})^{}", operator.pow),
            parts,
            st.sampled_from(EXPONENTS).map(constant),
        ),
    )


small = st.fractions(-3, 3, max_denominator=4)
variables = st.sampled_from("xxxy").map(lambda name: (name, operator.itemgetter(name)))
expressions = st.recursive(variables | variables | small.map(constant), extended, max_leaves=5)
ranges = st.tuples(small, small).map(sorted)
margins = st.sampled_from([0, *(s * Fraction(1, 10**k) for s in (1, -1) for k in (1, 4, 25))])


def grid(box):
    axes = [
        sorted({low + (high - low) * Fraction(k, steps) for k in range(steps + 1)})
        for (low, high), steps in zip(box.values(), (16, 2), strict=True)
    ]
    return [dict(zip(box, map(number, point), strict=True)) for point in product(*axes)]


def attempt(function, point):
    """The value; None if undefined; NaN if too large to compare."""
    try:
        return function(point)
    except OverflowError:
        return mpmath.nan
    except (ArithmeticError, ValueError):
        return None


def examine(left, relation, right, box):
    """Fail if the verdict is unsound. Rounding in mpmath is allowed for, and nothing more."""
    result = checking.check(f"{left[0]} {relation} {right[0]}", box, {"n": N})
    _, gap = applied("", operator.sub, *((right, left) if "<" in relation else (left, right)))
    if result.verdict == "proved":
        for point in grid(box):
            value = attempt(gap, point)
            assert value is not None, f"undefined at {point}"
            assert not value < -ROUNDING
            assert relation != "==" or not value > ROUNDING
    elif result.verdict == "refuted":
        exact = {name: sp.sympify(result.witness.inputs[name]) for name in box}
        assert all(low <= exact[name] <= high for name, (low, high) in box.items())
        value = attempt(gap, {name: mpmath.mpf(v.evalf(200)) for name, v in exact.items()})
        if result.detail.startswith("The sides are exactly equal"):
            assert relation in ("<", ">") and not abs(value) > ROUNDING
        else:
            assert value is not None
            assert not (value == 0 if relation == "==" else value >= 0)
    return result.verdict


@pytest.fixture(autouse=True)
def small_budget(monkeypatch):
    monkeypatch.setattr(checking, "decide", partial(decide, budget=30_000))
    with mpmath.workdps(200):
        yield


seeded = settings(
    max_examples=100,
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
relations = st.sampled_from(["<", "<=", ">", ">=", "=="])


@seeded
@given(expressions, relations, expressions, ranges, ranges)
def test_any_two_sides(left, relation, right, xs, ys):
    examine(left, relation, right, {"x": xs, "y": ys})


@seeded
@given(expressions, st.sampled_from(["<", "<="]), margins, ranges, ranges)
def test_a_bound_close_to_the_maximum(left, relation, margin, xs, ys):
    box = {"x": xs, "y": ys}
    values = [attempt(left[1], point) for point in grid(box)]
    top = max((v for v in values if v is not None and mpmath.isfinite(v)), default=0)
    bound = Fraction(int(mpmath.nint(top * 10**30)), 10**30) + margin
    examine(left, relation, constant(bound), box)


REWRITES = [
    ("sqrt(({})^2)", abs),
    ("sqrt({})^2", lambda u: mpmath.sqrt(u) ** 2 if u >= 0 else mpmath.nan),
    ("exp(log({}))", lambda u: u if u > 0 else mpmath.nan),
    ("({0})^2/({0})", lambda u: u**2 / u),
    ("asin(sin({}))", lambda u: mpmath.asin(mpmath.sin(u))),
    ("log(exp({}))", lambda u: u),
    ("sin({})", mpmath.sin),
    ("exp({})-1", mpmath.expm1),
    ("({0})+1e-25*({0})^3", lambda u: u + u**3 / 10**25),
]


@seeded
@given(expressions, relations, st.sampled_from(REWRITES), ranges, ranges)
def test_sides_that_touch_or_differ_only_in_domain(left, relation, rewrite, xs, ys):
    examine(left, relation, applied(*rewrite, left), {"x": xs, "y": ys})


def test_the_examination_catches_an_unsound_prover(monkeypatch):
    x, box = ("x", operator.itemgetter("x")), {"x": [Fraction(0), Fraction(1)], "y": [0, 0]}
    assert examine(x, "<=", constant(Fraction(1)), box) == "proved"
    assert examine(x, "<=", constant(Fraction(1, 2)), box) == "refuted"
    monkeypatch.setattr(checking, "decide", lambda *_, **__: decide(0, "<", 1))
    for left in (x, applied("0/{}", lambda u: 0 / u, x)):
        with pytest.raises(AssertionError):
            examine(left, "<=", constant(Fraction(1, 2)), box)
