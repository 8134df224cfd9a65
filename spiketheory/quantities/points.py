"""The setting of Lemma 5: separated points, seen from the first of them, with offsets."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import sympy as sp

from spiketheory.claims.arrays import Array, evaluate, largest, smallest, wrapped
from spiketheory.claims.bounds import Comparison, Instances
from spiketheory.quantities import kernel
from spiketheory.quantities.kernel_values import kernel_derivatives
from spiketheory.quantities.symbols import X, alpha, beta, n

# How far a family keeps from its boundary, so that a rounded member is still a member.
INSIDE = 1e-7


def separation(locations: Array) -> Array:
    """Δ, the least wrap-around distance between two rows."""
    first, second = np.triu_indices(len(locations), 1)
    return smallest(abs(wrapped(locations[first] - locations[second])))


def edged(u: Array) -> Array:
    """[0, 1] onto itself with weight on both ends, where bounds tend to be tight."""
    return np.clip(1.4 * u - 0.2, 0, 1)


def geometric(u: Array, low: float | Array, high: float | Array) -> Array:
    return low * (high / low) ** edged(u)


def ring(least: Array, cube: Array) -> tuple[Array, Array]:
    """n, and one location for each row of the cube, with (n + 1)Δ ≥ `least`."""
    count = len(cube)
    samples = np.maximum(3, np.ceil(count * least * geometric(cube[0], 1, 12)))
    spare = 1 - count * least / samples
    gaps = least / samples + spare * edged(cube[1:]) ** 3 / (count - 1)
    return samples - 1, np.concatenate([np.zeros_like(gaps[:1]), np.cumsum(gaps, axis=0)])


class Points(Instances):
    """Inputs: n, alpha, beta, tau, and u (an offset for each point but the first; 0 if absent)."""

    def __init__(self, inputs: Mapping[str, Array]) -> None:
        super().__init__(inputs)
        self.n, self.alpha, self.beta = inputs["n"], inputs["alpha"], inputs["beta"]
        self.tau = inputs["tau"]
        self.u = inputs.get("u", 0 * self.tau[1:])
        self.t = wrapped(self.tau[1:] - self.tau[0] + self.u)
        self.Delta = separation(self.tau)
        self.X = (self.n + 1) * self.Delta
        self.pairs = 0 * self.n + len(self.tau) // 2  # ⌈(r − 1)/2⌉

    @cached_property
    def F(self) -> list[Array]:
        return kernel_derivatives(self.n, self.t)

    @cached_property
    def s(self) -> Array:
        return self.value(kernel.scale())

    def total(self, order: int) -> Array:
        """Σ_{j≠i} |F_N^(order)(τ_j − τ_i + u_ij)|."""
        return abs(self.F[order]).sum(axis=0)

    def summed(self, function: sp.Expr, points: Array | None = None) -> Array:
        """The sum of a function of t over the other points, or over the rows of `points`."""
        at = self.t if points is None else points
        values = evaluate(
            function, lambda name: at if name == "t" else getattr(self, name), exact=self.exact
        )
        return values.sum(axis=0)


@dataclass(frozen=True)
class SeparatedPoints:
    """Lemma 5's hypotheses, with β below `reach` times α.

    `alphas` and `reaches` are the ranges of α and of β/α that the search explores.
    """

    reach: sp.Expr = sp.S.Half
    alphas: tuple[float, float] = (0.3, 30)
    reaches: tuple[float, float] = (0, 0.49)
    sizes: tuple[int, ...] = (2, 7)

    @property
    def hypotheses(self) -> tuple[Comparison, ...]:
        return (
            (2, "<=", n),
            (0, "<", alpha),
            (alpha, "<=", X),
            (lambda points: (points.n + 1) * largest(abs(points.u)), "<=", beta),
            (beta, "<", self.reach * alpha),
        )

    def dimension(self, size: int) -> int:
        return 2 * size + 2

    def inputs(self, size: int, cube: Array) -> dict[str, Array]:
        least = geometric(cube[0], *self.alphas)
        offset = least * np.interp(edged(cube[1]), (0, 1), self.reaches)
        half_length, tau = ring(least * geometric(cube[2] ** 3, 1 + INSIDE, 3), cube[3 : 3 + size])
        u = (1 - INSIDE) * offset / (half_length + 1) * (2 * edged(cube[3 + size :]) - 1)
        return {"n": half_length, "alpha": least, "beta": offset, "tau": tau, "u": u}

    def instances(self, inputs: Mapping[str, Array]) -> Points:
        return Points(inputs)
