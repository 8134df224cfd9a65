"""Locations from the shift invariance of the samples' Hankel matrix (ESPRIT)."""

import math

import numpy as np

from spiketheory.solver.arguments import Reals
from spiketheory.solver.least_squares import Fit, Problem
from spiketheory.solver.transforms import phasors

# The cost grows as N³, and past this length picking peaks is much the quicker.
MAX_LENGTH = 400
# Dividing by the weights multiplies the noise in the faintest sample by this at most.
MAX_WEIGHT_RATIO = 30


def subspace_fit(problem: Problem, order: int) -> Fit:
    """The spikes that stand clear of the noise, up to `order` of them.

    Only the longest run of strong weights is used. There may be no such run, and then no spikes.
    """
    run = _longest_run(problem.power * MAX_WEIGHT_RATIO**2 >= problem.power.max())
    y = problem.x[run] / problem.weights[run]
    if not 2 <= len(y) <= MAX_LENGTH or not y.any():
        return problem.no_spikes()
    rows = min(max(len(y) // 3, 2 * order), len(y) // 2) + 1
    hankel = y[np.arange(rows)[:, None] + np.arange(len(y) - rows + 1)]
    # Undamped exponentials span the same space when reversed and conjugated.
    both_ways = np.hstack([hankel, hankel[::-1].conj()])
    vectors, values, _ = np.linalg.svd(both_ways, full_matrices=False)
    basis = vectors[:, : _rank(values, both_ways.shape[1], order)]
    shift = np.linalg.lstsq(basis[:-1], basis[1:])[0]
    locations = np.angle(np.linalg.eigvals(shift)) / (-2 * math.pi)
    atoms = problem.weights[:, None] * phasors(-problem.k[:, None] * locations)
    return problem.fit(np.linalg.lstsq(atoms, problem.x)[0], locations)


def _longest_run(strong: np.ndarray) -> slice:
    if strong.all():
        return slice(None)
    edges = np.flatnonzero(np.diff(strong, prepend=False, append=False)).reshape(-1, 2)
    return slice(*edges[(edges[:, 1] - edges[:, 0]).argmax()])


def _rank(singular_values: Reals, columns: int, most: int) -> int:
    """Wax and Kailath's rule of minimum description length, with rounding counted as noise."""
    powers = np.maximum(singular_values / singular_values[0], 1e-13)[::-1] ** 2
    noise = np.arange(1, len(powers) + 1)
    unevenness = noise * np.log(powers.cumsum() / noise) - np.log(powers).cumsum()
    rank = len(powers) - noise
    length = columns * unevenness + rank * (len(powers) + noise) * math.log(columns) / 2
    return int(length[::-1][: most + 1].argmin())
