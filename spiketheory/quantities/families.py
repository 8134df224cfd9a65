"""Families of scenes, for the search to range over."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import sympy as sp

from spiketheory.claims.arrays import Array, evaluate
from spiketheory.claims.bounds import Comparison
from spiketheory.quantities import kernel
from spiketheory.quantities.points import INSIDE, edged, geometric, ring
from spiketheory.quantities.scene import Scene
from spiketheory.quantities.symbols import X_star, a_min, alpha, beta, n, offset


@dataclass(frozen=True)
class Scenes:
    """The scenes that meet `conditions`. The other fields only say where the search looks.

    `least_separation` may hold kappa and q. `gains` is the range of A/‖a*‖∞, if there is an A.
    A `packed` family has the least n that holds the spikes, and an error that reaches the radius.
    """

    conditions: tuple[Comparison, ...]
    least_separation: sp.Expr
    radii: tuple[float, float]
    gains: tuple[float, float] | None = None
    dynamic_ranges: tuple[float, float] = (1, 1000)
    spread: float = 3
    on_segment: bool = False
    packed: bool = False
    sizes: tuple[int, ...] = (2, 4)

    @property
    def hypotheses(self) -> tuple[Comparison, ...]:
        return (2, "<=", n), (0, "<", a_min), *self.conditions

    def dimension(self, size: int) -> int:
        return 6 * size + 5

    def inputs(self, size: int, cube: Array) -> dict[str, Array]:
        places, moduli, phases, lengths, turns, shifts = np.split(cube[5:].copy(), 6)
        if self.packed:
            places[0], lengths[0] = 0, 1
        kappa = geometric(cube[0] ** 2, *self.dynamic_ranges)
        gain = geometric(cube[1] ** 2, *(self.gains or (1, 1)))
        known = {"kappa": kappa, "q": (kappa * gain) ** -2}
        least = evaluate(self.least_separation, known.__getitem__, exact=False)
        half_length, tau_star = ring(
            least * geometric(cube[2] ** 2, 1 + INSIDE, self.spread), places
        )
        sizes = geometric(moduli, 1, kappa)
        sizes[0], sizes[1] = 1, kappa
        a_star = sizes * _direction(phases)
        radius = (1 - INSIDE) * np.interp(edged(cube[3]), (0, 1), self.radii)
        scale = evaluate(kernel.scale(), lambda _: half_length, exact=False)
        inputs = {
            "n": half_length,
            "a_star": a_star,
            "tau_star": tau_star,
            "a": a_star * (1 + radius * (0.02 + 0.98 * edged(lengths)) * _direction(turns)),
            "tau": tau_star + radius * (2 * edged(shifts) - 1) / scale,
        }
        if self.gains:
            inputs["A"] = gain * kappa
        if self.on_segment:
            inputs["position"] = edged(np.sqrt(cube[4]))
        return inputs

    def instances(self, inputs: Mapping[str, Array]) -> Scene:
        return Scene(inputs)


@dataclass(frozen=True)
class NearbyScenes(Scenes):
    """Lemma 7's hypotheses: any amplitudes, and locations within β/(n + 1) of the truth."""

    conditions: tuple[Comparison, ...] = (
        (alpha, "<=", X_star),
        (offset, "<=", beta),
        (beta, "<", alpha / 2),
    )
    least_separation: sp.Expr = sp.S.Half
    radii: tuple[float, float] = (0, 3)
    spread: float = 60

    def inputs(self, size: int, cube: Array) -> dict[str, Array]:
        inputs = super().inputs(size, cube)
        least = Scene(inputs).X_star / geometric(cube[1] ** 3, 1 + INSIDE, 3)
        reach = least * (0.001 + 0.489 * edged(cube[4]))
        shifts = reach / (inputs["n"] + 1) * (2 * edged(cube[-size:]) - 1)
        tau = inputs["tau_star"] + (1 - INSIDE) * shifts
        return {**inputs, "alpha": least, "beta": reach, "tau": tau}


def _direction(u: Array) -> Array:
    """A point of the unit circle, with weight on ±1 so that real amplitudes are met too."""
    half, rest = np.divmod(2 * u, 1)
    return np.exp(1j * np.pi * (half + edged(rest)))
