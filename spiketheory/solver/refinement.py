"""Moving spikes to the nearest minimum: by the paper's descent, else by Gauss–Newton."""

import math
from dataclasses import dataclass
from itertools import islice

import numpy as np

from spiketheory.solver.arguments import Complexes, Reals
from spiketheory.solver.gauss_newton import Linearisation
from spiketheory.solver.iteration import iterates
from spiketheory.solver.least_squares import Fit, Problem

MAX_STEPS = 200
# A descent whose steps shrink more slowly than this is handed over to Gauss–Newton.
_SLOWEST_RATE = 0.75
# Spikes this many widths apart have collided: their amplitudes would grow without bound.
COLLISION = 1e-3


@dataclass(frozen=True, eq=False)
class Refinement:
    fit: Fit
    method: str
    steps: int
    converged: bool


def refine(problem: Problem, fit: Fit, *, roughly: bool = False) -> Refinement:
    """Step until no spike moves by a millionth of its standard error, or by more than rounding.

    `roughly` stops once the steps are small beside the residual, which is enough to see what
    else the residual holds.
    """
    if fit.count == 0:
        return Refinement(fit, "none", 0, True)
    with np.errstate(all="ignore"):
        if fit.gaps.min() >= problem.width:
            descent = _descent(problem, fit, roughly)
            if descent.converged:
                return descent
            fit = descent.fit
        return _gauss_newton(problem, fit, roughly)


def _tolerance(problem: Problem, fit: Fit, roughly: bool) -> float:
    if roughly:
        return max(problem.rounding, 3e-3 * math.sqrt(fit.loss))
    return max(problem.rounding, 1e-6 * math.sqrt(problem.variance(fit)))


def _length(problem: Problem, amplitudes: Complexes, a_step: Complexes, tau_step: Reals) -> float:
    """The most that a step changes any one spike's share of the samples."""
    return float(np.abs(np.concatenate((a_step, problem.slope * tau_step * amplitudes))).max())


def _descent(problem: Problem, start: Fit, roughly: bool) -> Refinement:
    a, tau = start.amplitudes[:, None], start.locations[:, None]
    transform = problem.transform(start.count)
    run = iterates(problem.x[:, None], problem.weights, a, tau, None, None, transform)
    tolerance = _tolerance(problem, start, roughly)
    lengths = [math.inf, math.inf]
    for steps, (a_next, tau_next, _) in enumerate(islice(run, MAX_STEPS), start=1):
        length = _length(problem, a, a_next - a, tau_next - tau)
        if not length < _SLOWEST_RATE**2 * lengths[-2]:
            break
        a, tau = a_next, tau_next
        lengths.append(length)
        if length <= tolerance:
            # The tolerance follows the residual, which may have fallen since it was set.
            fit = problem.fit(a[:, 0], tau[:, 0])
            tolerance = _tolerance(problem, fit, roughly)
            if length <= 2 * tolerance and _no_worse(problem, fit, start):
                return Refinement(fit, "descent", steps, True)
    fit = problem.fit(a[:, 0], tau[:, 0])
    return Refinement(fit if fit.loss < start.loss else start, "descent", len(lengths) - 2, False)


def _no_worse(problem: Problem, fit: Fit, other: Fit) -> bool:
    return math.sqrt(fit.loss) <= math.sqrt(other.loss) + problem.rounding


def _gauss_newton(problem: Problem, fit: Fit, roughly: bool) -> Refinement:
    """Levenberg–Marquardt on the locations, with the amplitudes solved again after each step."""
    model = Linearisation(problem, fit)
    fit = model.with_best_amplitudes(fit)
    damping = 0.0
    for steps in range(1, MAX_STEPS + 1):
        a_step, tau_step = model.step(fit, damping)
        length = _length(problem, fit.amplitudes, a_step, tau_step)
        if not math.isfinite(length):
            break
        # The linear model holds over a fraction of a width at most.
        shrink = 1 / max(1, 2 * np.abs(tau_step).max() / problem.width)
        trial = problem.fit(fit.amplitudes + shrink * a_step, fit.locations + shrink * tau_step)
        trial_model = Linearisation(problem, trial)
        trial = trial_model.with_best_amplitudes(trial)
        # Close spikes cancel, so a long step may change the samples very little.
        change = min(length, float(np.linalg.norm(trial.residual - fit.residual)))
        settled = damping < 10 and change <= _tolerance(problem, fit, roughly)
        if _no_worse(problem, trial, fit):
            fit, model, damping = trial, trial_model, damping / 3
        else:
            damping = max(4 * damping, 0.1)
        if fit.gaps.min() < COLLISION * problem.width or damping > 1e6:
            break
        if settled:
            return Refinement(fit, "gauss-newton", steps, True)
    return Refinement(fit, "gauss-newton", steps, False)
