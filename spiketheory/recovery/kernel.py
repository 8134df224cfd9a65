"""What the weights g alone decide: the resolution, and where one spike resembles another."""

import math
from functools import cached_property, lru_cache

import numpy as np
from scipy.fft import ifft, next_fast_len

from spiketheory.descent.arguments import Complexes, Reals
from spiketheory.descent.model import fejer_weights, frequencies

# Up to this length, setting up a kernel is a large part of a fit, and keeping one costs little.
_KEPT_LENGTH = 10_000


class Kernel:
    """K(δ) = Σ |g_k|² exp(2πi k δ), with g scaled to norm 1 from `gain` × 2^`exponent`."""

    def __init__(self, weights: np.ndarray) -> None:
        self.k = frequencies(len(weights)).astype(float)
        g, self.exponent = near_one(weights.astype(np.result_type(weights, float), copy=False))
        self.gain = math.sqrt(energy(g))
        self.weights = g / self.gain
        self.power = np.abs(self.weights) ** 2
        self.usable = int(np.count_nonzero(self.power))
        self.spread = math.sqrt(self.power @ (self.k - self.power @ self.k) ** 2)
        # How near two spikes come before they blur together: 1/N for flat weights.
        self.width = 1 / math.sqrt(12 * self.spread**2 + 1)
        # The paper's √(−F″(0)), for these weights.
        self.slope = 2 * math.pi * math.sqrt(self.power @ self.k**2)

    def heights(self) -> Reals:
        """|K| on the grid of `spectrum`."""
        return np.abs(spectrum(self.power))

    @cached_property
    def side_lobe(self) -> float:
        heights = self.heights()
        heights = heights[: len(heights) // 2 + 1]
        return float(heights[1:][heights[1:] > heights[:-1]].max(initial=0))

    def overlap(self, differences: np.ndarray) -> Reals:
        """The height of the kernel's lobes around each difference of locations."""
        size = len(self._envelope)
        return self._envelope[np.rint(differences * size).astype(int) % size]

    @cached_property
    def _envelope(self) -> Reals:
        from scipy.ndimage import maximum_filter1d

        heights = self.heights()
        return maximum_filter1d(heights, 2 * int(len(heights) * self.width) + 1, mode="wrap")

    @cached_property
    def monomials(self) -> Complexes:
        return self.k ** np.arange(3)[:, None] + 0j

    @cached_property
    def influence(self) -> Reals:
        """Each sample's share in an amplitude, and in a location."""
        lever = self.power * (self.k - self.power @ self.k) ** 2
        return np.array([self.power, lever / lever.sum()])

    @cached_property
    def crowding(self) -> list[list[float]]:
        """The inner products of those shares: one over a number of samples."""
        return (self.influence @ self.influence.T).tolist()


def named_kernel(name: str, N: int) -> Kernel:
    return (_kept if N <= _KEPT_LENGTH else _named)(name, N)


def _named(name: str, N: int) -> Kernel:
    return Kernel(np.ones(N) if name == "flat" else fejer_weights(N))


_kept = lru_cache(maxsize=8)(_named)


def spectrum(values: np.ndarray) -> Complexes:
    """Σ_j values_j exp(2πi j m / M), for each m of a grid of M points, finer than 1/N."""
    return ifft(values.astype(complex, copy=False), grid_size(len(values)), norm="forward")


def grid_size(N: int) -> int:
    return next_fast_len((4 if N < 2**20 else 2) * N)


def energy(values: np.ndarray) -> float:
    return float(np.vdot(values, values).real)


def times_power_of_two(values: np.ndarray, exponent: int) -> np.ndarray:
    return np.ldexp(np.ascontiguousarray(values).view(float), exponent).view(values.dtype)


def near_one(values: np.ndarray) -> tuple[np.ndarray, int]:
    """Scaling by a power of two is exact, and works from subnormal numbers to the largest."""
    exponent = math.frexp(np.abs(np.ascontiguousarray(values).view(float)).max())[1]
    return times_power_of_two(values, -exponent), exponent
