"""The loss (5) and its derivatives.

The loss is a weighted sum over the pairs of frequencies ±k, and F_N is the same weighted sum of
2cos(2πkt). So a formula that is linear in the kernel holds for every n once it holds for one pair.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

import sympy as sp
from sympy import I, conjugate, exp

from spiketheory.quantities.kernel import Fejer
from spiketheory.quantities.symbols import n, t

Derivatives = Callable[[int, sp.Expr], sp.Expr]


@dataclass(frozen=True)
class Model:
    """A loss in named spikes, with its kernel and its residual field F ∗ (μ(θ) − μ(θ*))."""

    real_parts: tuple[sp.Symbol, ...]
    imaginary_parts: tuple[sp.Symbol, ...]  # none for real amplitudes
    tau: tuple[sp.Symbol, ...]
    a: tuple[sp.Expr, ...]
    loss: sp.Expr
    kernel: Derivatives
    field: Derivatives

    @property
    def variables(self) -> tuple[sp.Symbol, ...]:
        return self.real_parts + self.imaginary_parts + self.tau

    def gradient(self) -> sp.Matrix:
        return sp.Matrix([self.loss.diff(x) for x in self.variables])

    def hessian(self) -> sp.Matrix:
        return self.gradient().jacobian(self.variables)


def real_part(z: sp.Expr) -> sp.Expr:
    return (z + conjugate(z)) / 2


def imaginary_part(z: sp.Expr) -> sp.Expr:
    return (z - conjugate(z)) / (2 * I)


def _spikes(count: int, real: bool, mark: str = "") -> tuple[tuple[sp.Expr, ...], ...]:
    def named(name: str) -> tuple[sp.Symbol, ...]:
        return tuple(sp.Symbol(f"{name}{mark}_{j + 1}", real=True) for j in range(count))

    if real:
        return named("a"), (), named("tau"), named("a")
    x, y = named("x"), named("y")
    return x, y, named("tau"), tuple(re + I * im for re, im in zip(x, y, strict=True))


@cache
def frequency_pair(*, real: bool) -> Model:
    """One pair ±k of the loss, in two named spikes.

    All other spikes, and the truth, add some complex number to the residual at k and another at
    −k. Leaving those two free covers every r, since no derivative involves more than two spikes.
    """
    x, y, tau, a = _spikes(2, real)
    omega, *free = sp.symbols("omega p_1:5", real=True)
    above = free[0] + I * free[1]
    rest = {1: above, -1: conjugate(above) if real else free[2] + I * free[3]}
    residuals = {
        side: others + sum(a[j] * exp(-side * I * omega * tau[j]) for j in range(2))
        for side, others in rest.items()
    }
    loss = sum(residual * conjugate(residual) for residual in residuals.values()) / 2

    def derivatives(function: sp.Expr) -> Derivatives:
        return lambda order, point: function.diff(t, order).subs(t, point)

    field = sum(residual * exp(side * I * omega * t) for side, residual in residuals.items())
    kernel = exp(I * omega * t) + exp(-I * omega * t)
    return Model(x, y, tau, a, sp.expand(loss), derivatives(kernel), derivatives(field))


@cache
def whole_model(count: int, *, real: bool) -> Model:
    """The whole loss for `count` spikes, written in F_N through the Gramian (11)."""
    x, y, tau, a = _spikes(count, real)
    _, _, tau_star, a_star = _spikes(count, real, "^*")
    sources = list(zip((*a, *(-value for value in a_star)), tau + tau_star, strict=True))

    def kernel(order: int, point: sp.Expr) -> sp.Expr:
        if point.could_extract_minus_sign():
            return (-1) ** order * Fejer(order, n, -point)
        return Fejer(order, n, point)

    def field(order: int, point: sp.Expr) -> sp.Expr:
        return sum(weight * kernel(order, point - place) for weight, place in sources)

    loss = sum(conjugate(weight) * field(0, place) for weight, place in sources) / 2
    return Model(x, y, tau, a, sp.expand(loss), kernel, field)


def residual_part(model: Model) -> sp.Matrix:
    """E: what the second derivatives of the spikes contribute, against the residual."""
    sources = [(amplitude, place) for amplitude, place in zip(model.a, model.tau, strict=True)]
    probe = sp.Function("probe", real=True)
    pairing = sum(conjugate(amplitude) * probe(place) for amplitude, place in sources)
    fields = {
        probe(place).diff(place, order): model.field(order, place)
        for place in model.tau
        for order in range(3)
    }
    return sp.hessian(pairing, model.variables).xreplace(fields).applyfunc(real_part)


def gram_part(model: Model) -> sp.Matrix:
    """G: the Gram matrix of the first derivatives of the spikes."""
    count = len(model.a)
    tangents = [(sp.S.One, 0, j) for j in range(count)]
    tangents += [(I, 0, j) for j in range(len(model.imaginary_parts))]
    tangents += [(model.a[j], 1, j) for j in range(count)]

    def entry(row: int, column: int) -> sp.Expr:
        (left, p, i), (right, q, j) = tangents[row], tangents[column]
        value = (-1) ** q * model.kernel(p + q, model.tau[i] - model.tau[j])
        return sp.expand(real_part(conjugate(left) * right)) * value

    return sp.Matrix(len(tangents), len(tangents), entry)
