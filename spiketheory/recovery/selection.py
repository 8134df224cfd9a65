"""Deciding which spikes a fit should hold: dropping the needless, and trading up the weakest."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from spiketheory.descent.arguments import Reals
from spiketheory.recovery.gauss_newton import Linearisation
from spiketheory.recovery.least_squares import Fit, Problem
from spiketheory.recovery.pursuit import NO_PEAKS, Peaks, residual_peaks, spaced, with_peaks
from spiketheory.recovery.refinement import COLLISION, Refinement, refine

MAX_TRADES = 20
# Once the residual is only noise, further trades are not worth their time.
_TRADES_IN_NOISE = 2
# A spike that only fits noise stays this many widths from the others, where it disturbs them least.
_CLEARANCE = 2


@dataclass(frozen=True, eq=False)
class Assessment:
    """A refined fit, each spike's standard errors and worth, and the residual's highest peaks."""

    refinement: Refinement
    amplitude_errors: Reals
    location_errors: Reals
    worth: Reals
    peaks: Peaks

    @property
    def fit(self) -> Fit:
        return self.refinement.fit


def assess(problem: Problem, fit: Fit, order: int) -> Assessment:
    refinement = refine(problem, fit)
    fit = refinement.fit
    a_errors = tau_errors = worth = np.empty(0)
    if fit.count:
        model = Linearisation(problem, fit)
        (a_errors, tau_errors), worth = model.standard_errors(fit), model.worth(fit)
    peaks = NO_PEAKS
    if not problem.is_exact(fit):
        # With no vacancy, a peak matters only if it beats the noise or the weakest spike.
        needed = min(_noise_ceiling(problem, fit), worth.min()) if fit.count >= order else 0
        peaks = residual_peaks(problem, fit, 4 * order + 16, needed)
    return Assessment(refinement, a_errors, tau_errors, worth, peaks)


def select(problem: Problem, start: Fit, order: int) -> Assessment:
    """The best fit found from `start` with at most `order` spikes, none a copy of another."""
    best = pruned(problem, start, order)
    for trades in range(MAX_TRADES):
        if trades >= _TRADES_IN_NOISE and not len(significant_peaks(problem, best)):
            break
        # The margin stops a trial that has merely come back to the same fit.
        to_beat = best.fit.loss - 1e-3 * problem.variance(best.fit)
        trials = (pruned(problem, fit, order) for fit in _alternatives(problem, best, order))
        better = next((trial for trial in trials if trial.fit.loss < to_beat), None)
        if better is None:
            break
        best = better
    return best


def stands_out(problem: Problem, assessment: Assessment) -> np.ndarray:
    """For each spike, whether it explains more than noise alone would.

    Spikes that fit noise also shrink the residual, and so flatter one another. Each is therefore
    judged against the residual that would be left without the weaker ones.
    """
    fit = assessment.fit
    if problem.is_exact(fit):
        return np.ones(fit.count, bool)
    ranking = np.argsort(-assessment.worth)
    losses = np.concatenate(([fit.loss], assessment.worth[ranking[::-1]])).cumsum()[::-1]
    freedom = problem.usable - 1.5 * np.arange(1, fit.count + 1)
    evidence = freedom * np.log(losses[:-1] / losses[1:]) - problem.threshold
    keep = np.zeros(fit.count, bool)
    keep[ranking[: np.concatenate(([0], evidence)).cumsum().argmax()]] = True
    return keep


def significant_peaks(problem: Problem, assessment: Assessment) -> Peaks:
    peaks = assessment.peaks
    if len(peaks) == 0:
        return peaks
    return peaks[np.abs(peaks.amplitudes) ** 2 > _noise_ceiling(problem, assessment.fit)]


def _noise_ceiling(problem: Problem, fit: Fit) -> float:
    """The most loss that one more spike would remove if the residual were white noise."""
    freedom = max(problem.usable - 1.5 * (fit.count + 1), 0.5)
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
        yield _traded(problem, fit, peaks[:1])
        if len(real) > 1:
            yield _traded(problem, fit, real[: max(2, fit.count // 4)])


def _traded(problem: Problem, fit: Fit, peaks: Peaks) -> Fit:
    """Add the peaks, let every spike settle, and take away as many of the least useful."""
    trial = refine(problem, with_peaks(problem, fit, peaks), roughly=True).fit
    while trial.count > fit.count:
        trial = _without(problem, trial, Linearisation(problem, trial).worth(trial).argmin())
        if trial.count > fit.count:
            trial = refine(problem, trial, roughly=True).fit
    return trial


def pruned(problem: Problem, fit: Fit, order: int) -> Assessment:
    """The fit refined, less any spike that is empty or a copy of another."""
    current = assess(problem, fit, order)
    while (simpler := _simpler(problem, current, order)) is not None:
        current = simpler
    return current


def _simpler(problem: Problem, current: Assessment, order: int) -> Assessment | None:
    """The fit without spikes of no amplitude, or without one of a pair that is really one."""
    fit, worth = current.fit, current.worth
    empty = np.abs(fit.amplitudes) <= 10 * problem.rounding
    if empty.any():
        return assess(problem, _without(problem, fit, empty), order)
    gaps = fit.gaps
    firsts = np.flatnonzero(gaps < problem.width) if fit.count > 1 else np.empty(0, int)
    if len(firsts) == 0:
        return None
    pairs = np.array([firsts, (firsts + 1) % fit.count])
    weaker = np.where(worth[pairs[0]] < worth[pairs[1]], *pairs)
    # Such a pair mimics one tone that grows or fades, with two huge amplitudes that cancel.
    blur = current.location_errors[pairs].min(axis=0)
    unresolved = gaps[firsts] < np.maximum(blur, COLLISION * problem.width)
    needless = unresolved | ~stands_out(problem, current)[weaker]
    if needless.any():
        # Of three in a row, only one goes at a time.
        leading = needless & ~np.isin(pairs[0], pairs[1, needless])
        dropped = weaker[leading] if leading.any() else weaker[:1]
        return assess(problem, _without(problem, fit, dropped), order)
    # The other spike of a pair may still do the work of both, if it is free to move.
    doubt = (current.amplitude_errors / np.abs(fit.amplitudes))[pairs].max(axis=0)
    doubtful = doubt**2 * 2 * problem.threshold > 1
    for spike in sorted(set(weaker[doubtful]), key=lambda index: worth[index]):
        trial = assess(problem, _without(problem, fit, spike), order)
        gain = trial.fit.loss - fit.loss
        if problem.is_exact(trial.fit) or gain <= _noise_ceiling(problem, trial.fit):
            return trial
    return None


def _without(problem: Problem, fit: Fit, which: np.intp | np.ndarray) -> Fit:
    rest = problem.fit(np.delete(fit.amplitudes, which), np.delete(fit.locations, which))
    return Linearisation(problem, rest).with_best_amplitudes(rest) if rest.count else rest
