"""(55) and (56): the derivatives of the kernel, and their pointwise bounds."""

import sympy as sp
from sympy import Rational, cos, cot, csc, oo, pi, sin

from spiketheory.claims.bounds import Term
from spiketheory.claims.evidence import Evidence, all_of
from spiketheory.claims.judging import derive
from spiketheory.claims.relations import identity, inequality
from spiketheory.claims.rules import Rule
from spiketheory.claims.search import attack
from spiketheory.paper.catalogue import claim, slip
from spiketheory.paper.hypotheses import ALL_N, LEMMA_5
from spiketheory.quantities import kernel, printed
from spiketheory.quantities.constants import termwise_bound
from spiketheory.quantities.symbols import n, t

MARKS = ("", "′", "″", "‴")
# |cot(πt)|^j csc²(πt)
UNSIGNED_BLOCKS = [abs(cot(pi * t)) ** power * csc(pi * t) ** 2 for power in range(4)]

_SHORTHAND = "With $m = n + 1$, $φ = πmt$ and $c = cot(πt)$, "
_FIRST = "F_N′(t) = (2π/m) cos φ sin φ csc²(πt) − (2π/m²) sin{} φ · c csc²(πt)"
_SECOND = """F_N″(t) = (2π²(cos²φ − sin²φ) − (8π²/m) cos φ sin φ · c + (2π²/m²) sin²φ ({}c² + 1))
    csc²(πt)"""
_THIRD = """F_N‴(t) = π³(−8m cos φ sin φ − 12(cos²φ − sin²φ)c + (12/m) cos φ sin φ (3c² + 1) −
    (8/m²) sin²φ (3c³ + 2c)) csc²(πt)"""
_HINT = {n: 2, t: Rational(1, 10)}
_sine, _cot, _csc2 = sin(kernel.ANGLE), cot(pi * t), csc(pi * t) ** 2


@claim("kernel-derivative.0", "(55a)")
def kernel_itself() -> Evidence:
    """$F_N(t) = sin²(π(n + 1)t)/((n + 1)² sin²(πt))$."""
    return derive(
        "kernel-closed-form", identity(kernel.derivative(0), printed.DERIVATIVES[0]), by=()
    )


@claim(
    "kernel-derivative.1",
    "(55b)",
    f"{_SHORTHAND}${_FIRST.format('')}$.",
    flaw=slip(
        "The second term needs $sin²φ$. The bound (56b) is the same either way.",
        "kernel-derivative.1.corrected",
    ),
)
def first_derivative() -> Evidence:
    return identity(printed.DERIVATIVES[1], kernel.derivative(1), hint=_HINT)


@claim("kernel-derivative.1.corrected", "(55b)", f"{_SHORTHAND}${_FIRST.format('²')}$.")
def first_derivative_corrected() -> Evidence:
    corrected = 2 * pi * _sine * (cos(kernel.ANGLE) / (n + 1) - _sine * _cot / (n + 1) ** 2) * _csc2
    return derive("kernel-closed-form", identity(kernel.derivative(1), corrected), by=())


@claim(
    "kernel-derivative.2",
    "(55c)",
    f"{_SHORTHAND}${_SECOND.format(2)}$.",
    flaw=slip(
        "$2c² + 1$ should be $3c² + 1$. Carried through, $64/(3π²)$ in $C₂$ becomes $32/π²$, but "
        "(56c) and the printed $C₂$ remain valid.",
        "kernel-derivative.2.corrected",
    ),
)
def second_derivative() -> Evidence:
    return identity(printed.DERIVATIVES[2], kernel.derivative(2), hint=_HINT)


@claim("kernel-derivative.2.corrected", "(55c)", f"{_SHORTHAND}${_SECOND.format(3)}$.")
def second_derivative_corrected() -> Evidence:
    missing = 2 * pi**2 / (n + 1) ** 2 * _sine**2 * _cot**2 * _csc2
    return derive(
        "kernel-closed-form",
        identity(kernel.derivative(2), printed.DERIVATIVES[2] + missing),
        by=(),
    )


@claim("kernel-derivative.3", "(55d)", f"{_SHORTHAND}${_THIRD}$.")
def third_derivative() -> Evidence:
    return derive(
        "kernel-closed-form", identity(kernel.derivative(3), printed.DERIVATIVES[3]), by=()
    )


@claim("trigonometric-bounds", "before (56)")
def trigonometric_bounds() -> Evidence:
    """$|sin x| ≤ 1$, $|cos x| ≤ 1$, $|cos x sin x| ≤ 1/2$ and $|cos²x − sin²x| ≤ 1$."""
    # Each gap between the squares of the two sides is itself a square.
    product, difference = cos(t) * sin(t), cos(t) ** 2 - sin(t) ** 2
    return derive(
        identity(1 - sin(t) ** 2, cos(t) ** 2),
        identity(Rational(1, 4) - product**2, (difference / 2) ** 2),
        by=(Rule.ORDER,),
    )


def modulus(order: int) -> Term:
    return lambda points: abs(points.F[order])


def _tried(order: int) -> Evidence:
    bound = printed.derivative_bound(order, UNSIGNED_BLOCKS)
    return attack(LEMMA_5, modulus(order), bound)


def _termwise(order: int, letter: str, formula: str) -> None:
    text = f"With $m = n + 1$ and $c = |cot(πt)|$, $|F_N{MARKS[order]}(t)| ≤ {formula} csc²(πt)$."

    @claim(f"kernel-bound.{order}", f"(56{letter})", text, cites=(f"kernel-derivative.{order}",))
    def bound() -> Evidence:
        blocks = sp.symbols("h0:4", positive=True)
        weights = zip(termwise_bound(order), blocks, strict=False)
        ours = sum(weight * block for weight, block in weights)
        return derive(
            "kernel-closed-form",
            "trigonometric-bounds",
            identity(ours, printed.derivative_bound(order, blocks)),
            by=(Rule.TRIANGLE,),
            tried=_tried(order),
        )


_termwise(0, "a", "m⁻²")
_termwise(1, "b", "(π/m + 2πc/m²)")
_termwise(3, "d", "π³(4m + 12c + 12(3c² + 1)/m + 8(3c³ + 2c)/m²)")


@claim("kernel-bound.2", "(56c)", cites=("kernel-derivative.2",))
def second_derivative_bound() -> Evidence:
    """With $m = n + 1$ and $c = |cot(πt)|$, $|F_N″(t)| ≤ π²(2 + 4c/m + 2(2c² + 1)/m²) csc²(πt)$.
    It comes from a misprinted $F_N″$ and is true all the same."""
    # The missing term is outweighed by −4 sin²φ where z = (c/m)² ≤ 2. Elsewhere F_N ≤ 1 gives
    # sin²φ ≤ 1/z.
    z, sine_squared = sp.symbols("z sine_squared", real=True)
    even_terms = 2 - 4 * sine_squared + (6 * z + 2 / (n + 1) ** 2) * sine_squared
    allowed = 2 + 4 * z + 2 / (n + 1) ** 2
    at_t = {z: (_cot / (n + 1)) ** 2, sine_squared: _sine**2}
    odd_term = -4 * sin(2 * kernel.ANGLE) * _cot / (n + 1)
    return derive(
        "kernel-closed-form",
        "sample-weights.norm",
        "trigonometric-bounds",
        identity(kernel.derivative(2), pi**2 * (even_terms.subs(at_t) + odd_term) * _csc2),
        inequality(-allowed, even_terms, {**ALL_N, z: (0, oo), sine_squared: (0, 1)}),
        inequality(even_terms, allowed, {**ALL_N, z: (0, 2), sine_squared: (0, 1)}),
        inequality(even_terms, allowed, {**ALL_N, z: (2, oo), sine_squared: (0, 1 / z)}),
        by=(Rule.TRIANGLE, Rule.ORDER),
        tried=_tried(2),
    )


@claim("cotangent-bound", "before (67)")
def cotangent_bound() -> Evidence:
    """For $0 < x ≤ π/2$, $x cos x ≤ sin x$ and $cos x ≥ 0$: that is, $0 ≤ cot x ≤ 1/x$."""
    quarter_turn = {t: (0, pi / 2)}
    return all_of(inequality(t * cos(t), sin(t), quarter_turn), inequality(0, cos(t), quarter_turn))
