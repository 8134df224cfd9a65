"""The loss (5) and its derivatives in SymPy, for a few named spikes."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

import sympy as sp
from sympy import I, conjugate

from spiketheory.quantities.kernel import Fejer
from spiketheory.quantities.symbols import n, s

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


def _spikes(count: int, real: bool, mark: str = "") -> tuple[tuple[sp.Expr, ...], ...]:
    def named(name: str) -> tuple[sp.Symbol, ...]:
        return tuple(sp.Symbol(f"{name}{mark}_{j + 1}", real=True) for j in range(count))

    if real:
        return named("a"), (), named("tau"), named("a")
    x, y = named("x"), named("y")
    return x, y, named("tau"), tuple(re + I * im for re, im in zip(x, y, strict=True))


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


def printed_blocks(model: Model) -> dict[str, sp.Matrix]:
    """(33) to (37), with s for √(−F_N''(0))."""
    a, tau, size = model.a, model.tau, len(model.a)

    def block(order: int, factor: sp.Expr) -> sp.Matrix:
        return sp.Matrix(size, size, lambda i, j: factor * model.kernel(order, tau[i] - tau[j]))

    d0, d1, d2 = block(0, sp.S.One), block(1, -1 / s), block(2, -1 / s**2)
    e1 = sp.diag(*(model.field(1, place) for place in tau))
    e2 = sp.diag(*(a[j] * model.field(2, tau[j]) for j in range(size)))
    d = sp.Matrix(sp.BlockMatrix([[d0, d1], [d1.H, d2]]))
    weights = sp.diag(sp.eye(size), s * sp.diag(*a))
    e = sp.Matrix(sp.BlockMatrix([[sp.zeros(size), e1], [e1.H, e2]]))
    blocks = {"D0": d0, "D1": d1, "D2": d2, "E1": e1, "E2": e2}
    return {**blocks, "D": d, "G": weights.H * d * weights, "E": e}
