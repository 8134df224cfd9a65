"""Locations from the shift invariance of the samples' Hankel matrix (ESPRIT)."""

import math

import numpy as np

from spiketheory.descent.arguments import Complexes, Reals
from spiketheory.recovery.least_squares import RIDGE, Fit, Problem

# The cost grows as N³, and past this length picking peaks is much the quicker.
MAX_LENGTH = 400
# Dividing by the weights multiplies the noise in the faintest sample by this at most.
MAX_WEIGHT_RATIO = 30
# A band of a long record is this many bins wide, and so takes as many samples.
BAND_BINS = 96


def subspace_fit(problem: Problem, order: int) -> Fit:
    """The spikes that stand clear of the noise, up to `order` of them.

    Only the longest run of strong weights is used. There may be no such run, and then no spikes.
    """
    if problem.N > MAX_LENGTH or not problem.periodic:
        return problem.no_spikes()
    run = _longest_strong_run(problem)
    y = problem.x[run] / problem.weights[run]
    if len(y) < 2 or np.vdot(y, y).real < problem.rounding**2 or problem.energy == 0:
        return problem.no_spikes()
    locations = _esprit(y, order)
    atoms = problem.atoms(locations)
    adjoint = atoms.conj()
    gram = adjoint @ atoms.T
    gram.flat[:: len(gram) + 1] += RIDGE
    return problem.fit(np.linalg.solve(gram, adjoint @ problem.x), locations)


def band_locations(problem: Problem, values: Complexes, centre: float, most: int) -> Reals:
    """Up to `most` spikes of `values`, which must hold little outside the band around `centre`."""
    run = _longest_strong_run(problem)
    y = values[run] / problem.weights[run] * np.exp(2j * math.pi * centre * problem.k[run])
    # Sums over blocks are a shorter record of the same spikes, in which the band fills the circle.
    block = max(problem.N // BAND_BINS, 1)
    y = y[: len(y) // block * block].reshape(-1, block).sum(axis=1)
    if len(y) < 4 or np.vdot(y, y).real < problem.rounding**2:
        return np.empty(0)
    return centre + _esprit(y, min(most, len(y) // 4)) / block


def _esprit(y: Complexes, most: int) -> Reals:
    rows = min(max(len(y) // 3, 2 * most), len(y) // 2) + 1
    hankel = y[np.arange(rows)[:, None] + np.arange(len(y) - rows + 1)]
    return _rotations(_signal_basis(hankel, most))


def _signal_basis(hankel: Complexes, most: int) -> Complexes:
    # Undamped exponentials span the same space when reversed and conjugated. With J the reversal,
    # that space has a basis (I + iJ) U for a real U, so the decomposition runs in real numbers.
    real = (hankel - 1j * hankel[::-1]).view(float)
    powers, vectors = np.linalg.eigh(real @ real.T)
    if powers[-most:][0] < 1e-8 * powers[-1]:
        # Squaring has cost the weakest spike its digits; the slower SVD keeps them.
        vectors, values, _ = np.linalg.svd(real, full_matrices=False)
        powers, vectors = values[::-1] ** 2, vectors[:, ::-1]
        floor = 1e-26
    else:
        floor = 1e-15
    rank = _rank(np.maximum(powers / powers[-1], floor), real.shape[1], most)
    top = vectors[:, len(powers) - rank :]
    return (top + 1j * top[::-1]) / math.sqrt(2)


def _rotations(basis: Complexes) -> Reals:
    """The angles, in turns, by which the space of an orthonormal basis turns in one sample."""
    shift = basis[:-1].conj().T @ basis[1:]
    # Least squares, by Sherman–Morrison: without its last row the basis is off by rank one.
    last = basis[-1]
    shift += last.conj()[:, None] * (last @ shift) / max(1 - np.vdot(last, last).real, RIDGE)
    roots = np.linalg.eigvals(shift)
    return np.arctan2(roots.imag, roots.real) / (-2 * math.pi)


def _longest_strong_run(problem: Problem) -> slice:
    strong = problem.power * MAX_WEIGHT_RATIO**2 >= problem.power.max()
    if strong.all():
        return slice(None)
    edges = np.flatnonzero(np.diff(strong, prepend=False, append=False)).reshape(-1, 2)
    return slice(*edges[(edges[:, 1] - edges[:, 0]).argmax()])


def _rank(powers: Reals, columns: int, most: int) -> int:
    """Wax and Kailath's rule of minimum description length, for eigenvalues in rising order."""
    noise = np.arange(1, len(powers) + 1)
    unevenness = noise * np.log(powers.cumsum() / noise) - np.log(powers).cumsum()
    rank = len(powers) - noise
    length = columns * unevenness + rank * (len(powers) + noise) * math.log(columns) / 2
    return int(length[::-1][: most + 1].argmin())
