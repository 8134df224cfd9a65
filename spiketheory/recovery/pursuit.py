"""Picking peaks of the residual's spectrum, with the spikes refined between picks."""

from dataclasses import dataclass

import numpy as np
from scipy.fft import next_fast_len

from spiketheory.descent.arguments import Complexes, Reals
from spiketheory.recovery.least_squares import Fit, Problem
from spiketheory.recovery.refinement import COLLISION, refine

# Peaks picked together are this many widths apart, so that none is the flank of another.
_SPACING = 2


@dataclass(frozen=True, eq=False)
class Peaks:
    """Local maxima of the spectrum, highest first, as the spikes that would explain them."""

    amplitudes: Complexes
    locations: Reals

    def __getitem__(self, which: slice | np.ndarray) -> "Peaks":
        return Peaks(self.amplitudes[which], self.locations[which])

    def __len__(self) -> int:
        return len(self.locations)

    def clear_of(self, fit: Fit, distance: float) -> "Peaks":
        return self[fit.distance_to_nearest(self.locations) >= distance]


NO_PEAKS = Peaks(np.empty(0, complex), np.empty(0))


def spectrum(problem: Problem, values: np.ndarray) -> Complexes:
    """Σ_j values_j exp(2πi j m / M), for each m of a grid of M points, finer than 1/N."""
    oversampling = 4 if problem.N < 2**20 else 2
    return np.fft.ifft(values, next_fast_len(oversampling * problem.N), norm="forward")


def residual_peaks(problem: Problem, fit: Fit, most: int, needed: float = 0) -> Peaks:
    """The `most` highest peaks, or none if not one has the power `needed`."""
    values = spectrum(problem, problem.weights.conj() * fit.residual)
    size = len(values)
    heights = np.abs(np.concatenate((values[-1:], values, values[:1])))
    if heights.max() ** 2 < needed:
        return NO_PEAKS
    left, middle, right = heights[:-2], heights[1:-1], heights[2:]
    bins = np.flatnonzero((middle > left) & (middle >= right))
    if len(bins) == 0:  # A lone sample has a level spectrum.
        bins = np.zeros(1, int)
    if len(bins) > most:
        bins = bins[np.argpartition(-middle[bins], most)[:most]]
    bins = bins[np.argsort(-middle[bins], kind="stable")]
    left, middle, right = left[bins], middle[bins], right[bins]
    bend = np.maximum(2 * middle - left - right, np.finfo(float).tiny)
    locations = (bins + (right - left) / (2 * bend)) / size
    centring = np.exp(-2j * np.pi * (bins * (problem.N // 2) % size) / size)
    return Peaks(values[bins] * centring, locations - np.rint(locations))


def with_peaks(problem: Problem, fit: Fit, peaks: Peaks) -> Fit:
    return problem.fit(
        np.concatenate((fit.amplitudes, peaks.amplitudes)),
        np.concatenate((fit.locations, peaks.locations)),
    )


def pursue(problem: Problem, fit: Fit, order: int) -> Fit:
    """Add spikes to `fit` until it has `order` of them, or is exact."""
    if fit.count >= order:
        return fit
    share = _safe_share(problem)
    fit = refine(problem, fit, roughly=True).fit
    while fit.count < order and not problem.is_exact(fit):
        peaks = residual_peaks(problem, fit, 4 * order + 16)
        peaks = peaks.clear_of(fit, 10 * COLLISION * problem.width) or peaks
        heights = np.abs(peaks.amplitudes)
        picks = spaced(problem, peaks[heights >= share * heights[0]])
        fit = with_peaks(problem, fit, picks[: order - fit.count])
        fit = refine(problem, fit, roughly=True).fit
    return fit


def spaced(problem: Problem, peaks: Peaks) -> Peaks:
    """The peaks that have no higher one next to them."""
    by_location = peaks.locations.argsort()
    tau = peaks.locations[by_location]
    crowded = np.flatnonzero(np.diff(tau, append=tau[:1] + 1) < _SPACING * problem.width)
    keep = np.ones(len(peaks), bool)
    keep[np.maximum(by_location[crowded], by_location[(crowded + 1) % max(len(tau), 1)])] = False
    keep[:1] = True
    return peaks[keep]


def _safe_share(problem: Problem) -> float:
    """A peak this high, beside the highest, is more than the side lobes of two others."""
    kernel = np.abs(spectrum(problem, problem.power))
    kernel = kernel[: len(kernel) // 2 + 1]
    side_lobe = kernel[1:][kernel[1:] > kernel[:-1]].max(initial=0)
    return float(np.clip(2.2 * side_lobe, 0.3, 1))
