"""The loss ‖x − g ⊙ Σ a exp(−2πi k τ)‖², in units where x is near 1 and g has norm 1."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from spiketheory.descent.arguments import Complexes, Reals
from spiketheory.descent.model import frequencies
from spiketheory.descent.transforms import Transform, choose_transform

# The chance that pure noise passes for a spike somewhere on the circle.
FALSE_ALARM = 1e-3
# Added to a Gram matrix's unit diagonal, it keeps the matrix invertible when two spikes coincide.
RIDGE = 1e-14
# Up to this N × r, forming every exponential costs less than setting up a transform.
_DIRECT_SIZE = 2048


@dataclass(eq=False)
class Fit:
    """Spikes in order of location, within [−1/2, 1/2), and the residual r that they leave.

    `plain` is Σ conj(g_k) r_k exp(2πi k τ) at each spike and `moment` the same with k r_k: together
    they make the gradient. `atoms`, kept for small problems, has g_k exp(−2πi k τ) in each row.
    """

    amplitudes: Complexes
    locations: Reals
    residual: Complexes
    loss: float
    plain: Complexes
    moment: Complexes
    atoms: Complexes | None

    @property
    def count(self) -> int:
        return len(self.locations)

    @cached_property
    def gaps(self) -> Reals:
        """From each spike to the next, round the circle."""
        tau = self.locations
        return np.concatenate((tau[1:], tau[:1] + 1)) - tau

    def distance_to_nearest(self, points: Reals) -> Reals:
        """From each point of [−1/2, 1/2] to the nearest spike, round the circle."""
        tau = self.locations
        if len(tau) == 0:
            return np.full(len(points), np.inf)
        ring = np.concatenate((tau[-1:] - 1, tau, tau[:1] + 1))
        after = ring.searchsorted(points).clip(1, len(ring) - 1)
        return np.minimum(ring[after] - points, points - ring[after - 1])


class Problem:
    """Finite samples and as many weights, of which two or more are not zero."""

    def __init__(self, x: np.ndarray, weights: np.ndarray) -> None:
        self.N = len(x)
        self.k = frequencies(self.N).astype(float)
        self.x, x_exponent = _near_one(x.astype(complex, copy=False))
        g, g_exponent = _near_one(weights.astype(np.result_type(weights, float), copy=False))
        self._gain, self._exponent = math.sqrt(_energy(g)), x_exponent - g_exponent
        self.weights = g / self._gain
        self.power = np.abs(self.weights) ** 2
        self.usable = int(np.count_nonzero(self.power))
        # A sample of weight zero says nothing about the spikes, nor about how well they fit.
        if self.usable < self.N:
            self.x[self.power == 0] = 0
        self.energy = _energy(self.x)
        spread = math.sqrt(self.power @ (self.k - self.power @ self.k) ** 2)
        # How near two spikes come before they blur together: 1/N for flat weights.
        self.width = 1 / math.sqrt(12 * spread**2 + 1)
        # The paper's √(−F″(0)), for these weights.
        self.slope = 2 * math.pi * math.sqrt(self.power @ self.k**2)
        # Rounding a location to a double already moves the outer samples by N × 1e-16.
        self.rounding = (1e-14 + 4e-16 * self.N) * math.sqrt(self.energy)
        # In noise a residual peak's power is exponential, and about N √(log N) peaks compete.
        self.threshold = math.log(2 / (self.width * FALSE_ALARM))
        self._transform: tuple[int, Transform] | None = None

    def fit(self, amplitudes: np.ndarray, locations: Reals) -> Fit:
        tau = locations - np.rint(locations)
        tau[tau == 0.5] = -0.5
        rank = tau.argsort()
        a, tau = amplitudes[rank], tau[rank]
        if self.N * len(tau) <= _DIRECT_SIZE:
            atoms = self.atoms(tau)
            residual = self.x - a.dot(atoms)
            adjoint = atoms.conj()
            plain, moment = adjoint.dot(residual), adjoint.dot(self.k * residual)
            return Fit(a, tau, residual, _energy(residual), plain, moment, atoms)
        if self._transform is None or self._transform[0] != len(tau):
            self._transform = len(tau), choose_transform(self.N, len(tau), 1)[0]
        transform = self._transform[1]
        transform.place(tau[:, None])
        residual = self.x - self.weights * transform.synthesise(a[:, None])[:, 0]
        plain, moment = transform.analyse((self.weights.conj() * residual)[:, None])
        return Fit(a, tau, residual, _energy(residual), plain[:, 0], moment[:, 0], None)

    def atoms(self, locations: Reals) -> Complexes:
        return self.weights * np.exp((-2j * math.pi * locations)[:, None] * self.k)

    def no_spikes(self) -> Fit:
        return self.fit(np.empty(0, complex), np.empty(0))

    def is_exact(self, fit: Fit) -> bool:
        """Whether rounding explains all that is left."""
        return math.sqrt(fit.loss) <= 10 * self.rounding

    def variance(self, fit: Fit) -> float:
        """The noise power in one sample. A spike uses up three of the 2N real numbers."""
        return max(fit.loss, self.rounding**2) / max(self.usable - 1.5 * fit.count, 0.5)

    def in_given_units(self, amplitudes: np.ndarray) -> np.ndarray:
        with np.errstate(over="ignore"):
            return _times_power_of_two(amplitudes / self._gain, self._exponent)


def _energy(values: np.ndarray) -> float:
    return float(np.vdot(values, values).real)


def _times_power_of_two(values: np.ndarray, exponent: int) -> np.ndarray:
    return np.ldexp(np.ascontiguousarray(values).view(float), exponent).view(values.dtype)


def _near_one(values: np.ndarray) -> tuple[np.ndarray, int]:
    """Scaling by a power of two is exact, and works from subnormal numbers to the largest."""
    exponent = math.frexp(np.abs(np.ascontiguousarray(values).view(float)).max())[1]
    return _times_power_of_two(values, -exponent), exponent
