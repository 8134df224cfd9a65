"""Choosing the number of spikes: add more than enough, then drop those that noise explains."""

import math

import numpy as np

from spiketheory.recovery.least_squares import Fit, Problem
from spiketheory.recovery.neighbours import Search, search_neighbours
from spiketheory.recovery.pursuit import pursue
from spiketheory.recovery.selection import (
    Assessment,
    assess,
    noise_ceiling,
    pruned,
    select,
    significant_peaks,
    weakest,
    without,
)

# Spikes not yet fitted count as noise and hide one another, so the search looks this far ahead.
_LOOK_AHEAD = 6
_MOST_ROUNDS = 30


def choose_order(problem: Problem, start: Fit, most: int) -> Search:
    """The best fit found in which every spike stands out, with at most `most` of them."""
    found = _more_than_enough(problem, start, most)
    while True:
        found = _standing(problem, found)
        if found.fit.count == 0:
            return Search(found)
        search = _searched(problem, found.fit)
        found = search.best
        if not found.standing.all():
            continue
        fewer = _one_fewer(problem, found)
        if fewer is None:
            return search
        found = fewer


def _searched(problem: Problem, fit: Fit) -> Search:
    return search_neighbours(problem, select(problem, fit, fit.count), fit.count)


def _more_than_enough(problem: Problem, start: Fit, most: int) -> Assessment:
    found = assess(problem, start, most)
    for _ in range(_MOST_ROUNDS):
        count, standing = found.fit.count, int(found.standing.sum())
        if problem.is_exact(found.fit) or count >= most:
            break
        if count - standing >= _LOOK_AHEAD and not _promising(problem, found, standing):
            break
        target = min(count + max(_LOOK_AHEAD, count // 2), most)
        found = assess(problem, pursue(problem, found.fit, target), most, roughly=True)
        if found.fit.count <= count:
            break
    return pruned(problem, found.fit, most)


def _promising(problem: Problem, found: Assessment, standing: int) -> bool:
    """Whether more spikes might stand out, though many of those fitted do not."""
    if found.noise.white and problem.periodic:
        # A crowd of like spikes has the mean power of white noise, but a much lower median.
        powers = np.abs(problem.scan(found.fit)) ** 2
        level = np.median(powers) / (0.455 if problem.real_amplitudes else math.log(2))
        if powers.max() > 1.3 * problem.threshold * level:
            return True
    surplus = found.fit.count - standing
    return len(significant_peaks(problem, found)) > 0 and surplus < max(standing, 2 * _LOOK_AHEAD)


def _standing(problem: Problem, found: Assessment) -> Assessment:
    while not (keep := found.standing).all():
        worth = found.worth / found.noise.excess
        dropped = weakest(problem, found.fit, worth, (int((~keep).sum()) + 1) // 2)
        found = pruned(problem, without(problem, found.fit, dropped), found.fit.count)
    return found


def _one_fewer(problem: Problem, found: Assessment) -> Assessment | None:
    """A spike on the wrong lobe needs a second to make up for it, and both then stand out."""
    fit = found.fit
    if fit.count < 2 or problem.is_exact(fit) or problem.has_one_lobe:
        return None
    spike = found.worth.argmin()
    fewer = _searched(problem, without(problem, fit, spike)).best
    ceiling = noise_ceiling(problem, fewer.fit) * found.noise.excess[spike]
    return fewer if fewer.fit.loss - fit.loss < ceiling else None
