"""Moving spikes to the nearest minimum: by the paper's descent, else by Gauss–Newton."""

import math
from dataclasses import dataclass, replace

import numpy as np

from spiketheory.descent.arguments import Complexes, Reals
from spiketheory.recovery.gauss_newton import Linearisation
from spiketheory.recovery.least_squares import Fit, Problem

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
    """Step until no spike moves by 1e-4 of its standard error.

    Without noise, the aim is 1e-11 of the weakest amplitude, or as near as rounding allows.

    `roughly` stops once the steps are small beside the residual, which is enough to see what
    else the residual holds.
    """
    if fit.count == 0:
        return Refinement(fit, "none", 0, True)
    with np.errstate(all="ignore"):
        if problem.periodic and fit.gaps.min() >= problem.width:
            descent = _descent(problem, fit, roughly)
            if descent.converged:
                return _snapped(problem, descent)
            fit = descent.fit
        return _snapped(problem, _gauss_newton(problem, fit, roughly))


def _snapped(problem: Problem, refinement: Refinement) -> Refinement:
    """Rounding must not decide the sign of a spike at 0, nor which end of the range 1/2 goes to."""
    fit = refinement.fit
    halves = np.rint(2 * fit.locations) / 2
    near = np.abs(fit.locations - halves) < 1e-14
    if not near.any():
        return refinement
    return replace(
        refinement, fit=problem.fit(fit.amplitudes, np.where(near, halves, fit.locations))
    )


def _tolerance(problem: Problem, fit: Fit, roughly: bool) -> float:
    if roughly:
        return max(problem.rounding, 3e-3 * math.sqrt(fit.loss))
    in_noise = 1e-4 * math.sqrt(problem.variance(fit))
    if not problem.is_exact(fit):
        return in_noise
    return max(in_noise, min(problem.rounding, 1e-11 * np.abs(fit.amplitudes).min()))


def _length(problem: Problem, amplitudes: Complexes, a_step: Complexes, tau_step: Reals) -> float:
    """The most that a step changes any one spike's share of the samples."""
    return float(np.abs(np.concatenate((a_step, problem.slope * tau_step * amplitudes))).max())


def adaptive_step(problem: Problem, fit: Fit) -> tuple[Complexes, Reals]:
    """The step that `descend` takes, from the gradient that the fit already holds."""
    return fit.plain, (fit.moment / fit.amplitudes).imag * (-2 * math.pi / problem.slope**2)


def _descent(problem: Problem, fit: Fit, roughly: bool) -> Refinement:
    lengths = [math.inf, math.inf]
    for steps in range(MAX_STEPS):
        a_step, tau_step = adaptive_step(problem, fit)
        length = _length(problem, fit.amplitudes, a_step, tau_step)
        at_rounding = lengths[-1] / 2 <= length <= problem.rounding
        if at_rounding or length <= _tolerance(problem, fit, roughly):
            return Refinement(fit, "descent", steps, True)
        if not length < _SLOWEST_RATE**2 * lengths[-2]:
            break
        trial = problem.fit(fit.amplitudes + a_step, fit.locations + tau_step)
        if not _no_worse(problem, trial, fit):
            break
        fit = trial
        lengths.append(length)
    return Refinement(fit, "descent", steps, False)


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
        settled = damping < 10 and change <= max(
            problem.rounding, _tolerance(problem, fit, roughly)
        )
        if _no_worse(problem, trial, fit):
            fit, model, damping = trial, trial_model, damping / 3
        else:
            damping = max(4 * damping, 0.1)
        if fit.gaps.min() < COLLISION * problem.width or damping > 1e6:
            break
        if settled:
            return Refinement(fit, "gauss-newton", steps, True)
    return Refinement(fit, "gauss-newton", steps, False)
