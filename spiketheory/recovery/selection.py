"""Deciding which spikes a fit should hold: dropping the needless, and trading up the weakest."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from spiketheory.descent.arguments import Reals
from spiketheory.recovery.gauss_newton import Linearisation
from spiketheory.recovery.least_squares import Fit, Problem
from spiketheory.recovery.noise import Noise, noise_at_spikes
from spiketheory.recovery.pursuit import NO_PEAKS, Peaks, residual_peaks, spaced, with_peaks
from spiketheory.recovery.refinement import COLLISION, Refinement, refine

MAX_TRADES = 20
# Once the residual is only noise, further trades are not worth their time.
_TRADES_IN_NOISE = 2
# A spike that only fits noise stays this many widths from the others, where it disturbs them least.
_CLEARANCE = 2


@dataclass(frozen=True, eq=False)
class Assessment:
    """A refined fit, each spike's worth and standard errors in white noise, and what is left."""

    problem: Problem
    refinement: Refinement
    order: int
    amplitude_errors: Reals
    location_errors: Reals
    worth: Reals

    @property
    def fit(self) -> Fit:
        return self.refinement.fit

    @cached_property
    def noise(self) -> Noise:
        return noise_at_spikes(self.problem, self.fit)

    @cached_property
    def standing(self) -> np.ndarray:
        """For each spike, whether it explains more than the noise around it would.

        Spikes that fit noise also shrink the residual, and so flatter one another. Each is
        therefore judged against the residual that would be left without the weaker ones.
        """
        problem, fit = self.problem, self.fit
        if problem.is_exact(fit):
            return np.ones(fit.count, bool)
        worth = self.worth / self.noise.excess
        ranking = np.argsort(-worth)
        losses = np.concatenate(([fit.loss], worth[ranking[::-1]])).cumsum()[::-1]
        freedom = problem.usable - problem.cost * np.arange(1, fit.count + 1)
        evidence = freedom * np.log(losses[:-1] / losses[1:]) - problem.threshold
        keep = np.zeros(fit.count, bool)
        keep[ranking[: np.concatenate(([0], evidence)).cumsum().argmax()]] = True
        return keep

    @cached_property
    def peaks(self) -> Peaks:
        """The residual's highest peaks."""
        problem, fit, needed = self.problem, self.fit, 0.0
        if problem.is_exact(fit):
            return NO_PEAKS
        if fit.count >= self.order:
            # With no vacancy, a peak matters only if it beats the noise or the weakest spike.
            needed = self.worth.min(initial=noise_ceiling(problem, fit))
        return residual_peaks(problem, fit, 4 * self.order + 16, needed)


def assess(problem: Problem, fit: Fit, order: int, *, roughly: bool = False) -> Assessment:
    refinement = refine(problem, fit, roughly=roughly)
    fit = refinement.fit
    a_errors = tau_errors = worth = np.empty(0)
    if fit.count:
        model = Linearisation(problem, fit)
        (a_errors, tau_errors), worth = model.standard_errors(fit), model.worth(fit)
    return Assessment(problem, refinement, order, a_errors, tau_errors, worth)


def select(problem: Problem, start: Fit, order: int) -> Assessment:
    """The best fit found from `start` with at most `order` spikes, none a copy of another."""
    best = pruned(problem, start, order)
    for trades in range(MAX_TRADES):
        if trades >= _TRADES_IN_NOISE and not len(significant_peaks(problem, best)):
            break
        # The margin stops a trial that has merely come back to the same fit.
        to_beat = best.fit.loss - 1e-3 * problem.variance(best.fit)
        starts = _alternatives(problem, best, order)
        better = next(
            filter(None, (improved(problem, fit, order, to_beat) for fit in starts)), None
        )
        if better is None:
            break
        best = better
    return best


def significant_peaks(problem: Problem, assessment: Assessment) -> Peaks:
    peaks = assessment.peaks
    if len(peaks) == 0:
        return peaks
    return peaks[np.abs(peaks.amplitudes) ** 2 > noise_ceiling(problem, assessment.fit)]


def noise_ceiling(problem: Problem, fit: Fit) -> float:
    """The most loss that one more spike would remove if the residual were white noise."""
    freedom = problem.freedom(fit.count + 1)
    return fit.loss * -math.expm1(-problem.threshold / freedom)


def _alternatives(problem: Problem, current: Assessment, order: int) -> Iterator[Fit]:
    fit, peaks = current.fit, current.peaks
    if len(peaks) == 0:
        return
    vacancies = order - fit.count
    real = spaced(problem, significant_peaks(problem, current))
    if vacancies:
        if len(real):
            yield with_peaks(problem, fit, real[:1])
        clear = spaced(problem, peaks.clear_of(fit, _CLEARANCE * problem.width))
        if len(clear) > 1 and vacancies > 1:
            yield with_peaks(problem, fit, clear[:vacancies])
        for index in range(min(len(clear), 3)):
            yield with_peaks(problem, fit, clear[index : index + 1])
    else:
        yield from _traded(problem, fit, peaks[:1])
        if len(real) > 1:
            yield from _traded(problem, fit, real[: max(2, fit.count // 4)])


def _traded(problem: Problem, fit: Fit, peaks: Peaks) -> Iterator[Fit]:
    """Add the peaks, let every spike settle, and take away as many of the least useful."""
    trial = refine(problem, with_peaks(problem, fit, peaks), roughly=True).fit
    while trial.count > fit.count:
        worth = Linearisation(problem, trial).worth(trial)
        trial = without(problem, trial, weakest(problem, trial, worth, trial.count - fit.count))
        if trial.count > fit.count:
            trial = refine(problem, trial, roughly=True).fit
    if trial.gaps.min() >= COLLISION * problem.width:
        yield trial


def weakest(problem: Problem, fit: Fit, worth: Reals, most: int) -> np.ndarray:
    """Of the `most` least useful spikes, those with no weaker one beside them.

    Two spikes that share the work of one are each worth little, but only one of them can go.
    """
    spikes = worth.argsort()[:most]
    differences = fit.locations[spikes, None] - fit.locations[spikes]
    beside = np.abs(differences - np.rint(differences)) < _CLEARANCE * problem.width
    return spikes[~np.tril(beside, -1).any(axis=1)]


def pruned(problem: Problem, fit: Fit, order: int) -> Assessment:
    """The fit refined, less any spike that is empty or a copy of another."""
    current = assess(problem, fit, order)
    while (simpler := _simpler(problem, current, order)) is not None:
        current = simpler
    return current


def improved(problem: Problem, fit: Fit, order: int, to_beat: float) -> Assessment | None:
    """The fit pruned, if its loss is then below `to_beat`. Pruning only raises the loss."""
    current = assess(problem, fit, order)
    while current.fit.loss < to_beat:
        if (simpler := _simpler(problem, current, order)) is None:
            return current
        current = simpler
    return None


def _simpler(problem: Problem, current: Assessment, order: int) -> Assessment | None:
    """The fit without spikes of no amplitude, or without one of a pair that is really one."""
    fit, worth = current.fit, current.worth
    empty = (np.abs(fit.amplitudes) <= 10 * problem.rounding) | problem.lost(fit.locations)
    if empty.any():
        return assess(problem, without(problem, fit, empty), order)
    gaps = fit.gaps
    firsts = np.flatnonzero(gaps < problem.width) if fit.count > 1 else np.empty(0, int)
    if len(firsts) == 0:
        return None
    pairs = np.array([firsts, (firsts + 1) % fit.count])
    weaker = np.where(worth[pairs[0]] < worth[pairs[1]], *pairs)
    # Such a pair mimics one tone that grows or fades, with two huge amplitudes that cancel.
    blur = (current.location_errors * np.sqrt(current.noise.excess))[pairs].min(axis=0)
    unresolved = gaps[firsts] < np.maximum(blur, COLLISION * problem.width)
    needless = unresolved | ~current.standing[weaker]
    if needless.any():
        # Of three in a row, only one goes at a time.
        leading = needless & ~np.isin(pairs[0], pairs[1, needless])
        dropped = weaker[leading] if leading.any() else weaker[:1]
        return assess(problem, without(problem, fit, dropped), order)
    # The other spike of a pair may still do the work of both, if it is free to move.
    doubt = (current.amplitude_errors / np.abs(fit.amplitudes))[pairs].max(axis=0)
    doubtful = doubt**2 * 2 * problem.threshold > 1
    for spike in sorted(set(weaker[doubtful]), key=lambda index: worth[index]):
        trial = assess(problem, without(problem, fit, spike), order)
        gain = trial.fit.loss - fit.loss
        if problem.is_exact(trial.fit) or gain <= noise_ceiling(problem, trial.fit):
            return trial
    return None


def without(problem: Problem, fit: Fit, which: np.intp | np.ndarray) -> Fit:
    rest = problem.fit(np.delete(fit.amplitudes, which), np.delete(fit.locations, which))
    return Linearisation(problem, rest).with_best_amplitudes(rest) if rest.count else rest
