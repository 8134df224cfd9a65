"""Spikes from samples, with no starting point."""

import math
import os

import numpy as np
from numpy.typing import ArrayLike

from spiketheory.descent.arguments import Complexes, complex_array, real_array, whole_number
from spiketheory.descent.model import fejer_weights
from spiketheory.errors import InputError
from spiketheory.exact import exact_number
from spiketheory.reading.samples import Samples
from spiketheory.recovery.cautions import cautions
from spiketheory.recovery.clusters import with_clusters_retried
from spiketheory.recovery.initialisation import grid_omp_fit
from spiketheory.recovery.least_squares import Problem
from spiketheory.recovery.pursuit import pursue
from spiketheory.recovery.recovered import Recovery
from spiketheory.recovery.selection import Assessment, pruned, select, stands_out
from spiketheory.recovery.subspace import subspace_fit

MAX_SAMPLES = 20_000_000
MAX_ORDER = 10_000
# The paper's start solves a dense system after every pick.
MAX_GRID_ORDER = 300
STARTS = ("auto", "grid-omp")


def recover(
    x: ArrayLike,
    order: int,
    *,
    psf: str | ArrayLike = "flat",
    step: float | str | None = None,
    start: str = "auto",
) -> Recovery:
    """Fit `order` spikes to x_k = g_k Σ a exp(−2πi k τ), with k counting up from −⌊N/2⌋.

    `psf` says which g is already in the samples: "flat" (g = 1), "fejer" (the paper's), or its N
    values, real or complex. The loss is Σ |x_k − fit_k|², on the samples as given. `step` is the
    sample spacing, such as 0.5 or "1/8000", by which the locations are divided. A real tone is two
    spikes. If `x` comes from `read_samples`, its warnings lead those of the result.

    The "auto" `start` is ESPRIT on short records and spectral peaks on long ones. "grid-omp" is
    the paper's, and gets no second try if it misses a spike. The finish is the paper's adaptive
    descent, or Gauss–Newton where spikes are too close for it.

    Fewer than `order` spikes come back, with a warning, if the rest would be zero or duplicates.
    The limits are 20,000,000 samples and 10,000 spikes, with two samples or more to a spike.
    """
    if isinstance(x, str | os.PathLike):
        raise InputError("x must be an array of numbers: to read a file, pass read_samples(path)")
    samples = _vector(x, "x")
    order = whole_number(order, "order", 1, MAX_ORDER)
    spacing = 1.0 if step is None else _checked_step(step)
    if not isinstance(start, str) or start not in STARTS:
        raise InputError(f"start must be 'auto' or 'grid-omp', not {start!r}")
    _check_order(order, len(samples))
    weights = _weights(psf, len(samples))
    if not isinstance(psf, str):
        _check_weights(weights, order)

    problem = Problem(samples, weights)
    if start == "grid-omp":
        whole_number(order, "with the grid-omp start, order", 1, MAX_GRID_ORDER)
        found = pruned(problem, grid_omp_fit(problem, order), order)
    else:
        start, found = _automatic_fit(problem, order)

    fit, significant = found.fit, stands_out(problem, found)
    amplitudes = problem.in_given_units(fit.amplitudes)
    errors = problem.in_given_units(found.amplitude_errors)
    with np.errstate(over="ignore"):
        if not (np.isfinite(np.abs(amplitudes) + errors).all() and amplitudes.all()):
            raise InputError("the amplitudes fall outside the range of doubles: rescale x or psf")
    return Recovery(
        amplitudes=amplitudes,
        locations=fit.locations / spacing,
        amplitude_errors=errors,
        location_errors=found.location_errors / spacing,
        significant=significant,
        residual=math.sqrt(fit.loss / problem.energy) if fit.loss else 0.0,
        exact=problem.is_exact(fit),
        converged=found.refinement.converged,
        start=start if problem.energy else "none",
        method=found.refinement.method,
        steps=found.refinement.steps,
        warnings=(
            *_reading_warnings(x, psf),
            *cautions(problem, found, significant, order, spacing),
        ),
        samples=problem.N,
        psf=psf if isinstance(psf, str) else _name_of(weights),
        step=None if step is None else spacing,
        _cycles_per_sample=fit.locations,
    )


def _automatic_fit(problem: Problem, order: int) -> tuple[str, Assessment]:
    """The name of the start that was used, and the fit."""
    clear = subspace_fit(problem, order)
    first = pursue(problem, clear, order)
    found = select(problem, first, order)
    if clear.count:
        return "subspace" if first.count == clear.count else "subspace+pursuit", found
    retried = with_clusters_retried(problem, found, order)
    return "pursuit" if retried is found else "pursuit+subspace", retried


def _reading_warnings(x: object, psf: object) -> list[str]:
    return [
        prefix + warning
        for prefix, given in (("", x), ("In the psf file: ", psf))
        if isinstance(given, Samples)
        for warning in given.warnings
    ]


def _name_of(weights: np.ndarray) -> str:
    is_fejer = np.allclose(weights, fejer_weights(len(weights)), rtol=1e-12, atol=0)
    return "fejer" if is_fejer else "your own"


def _vector(values: ArrayLike, name: str) -> Complexes:
    if isinstance(values, np.ndarray | list | tuple | range):
        size = values.size if isinstance(values, np.ndarray) else len(values)
        if size > MAX_SAMPLES:
            raise InputError(f"{name} holds {size:,} samples; the limit is {MAX_SAMPLES:,}")
    array = complex_array(values, name)
    if array.size == 0:
        raise InputError(f"{name} is empty")
    if array.size != max(array.shape, default=0):
        raise InputError(f"{name} must be one row or column of samples, not of shape {array.shape}")
    return array.ravel()


def _weights(psf: str | ArrayLike, N: int) -> np.ndarray:
    if isinstance(psf, str):
        if psf not in ("flat", "fejer"):
            raise InputError(f"psf must be 'flat', 'fejer' or an array of {N} values, not {psf!r}")
        return np.ones(N) if psf == "flat" else fejer_weights(N)
    weights = _vector(psf, "psf")
    if len(weights) != N:
        raise InputError(
            f"psf must hold one value for each of the {N:,} samples, not {len(weights):,}"
        )
    return weights if weights.imag.any() else weights.real


def _check_order(order: int, count: int, which: str = "") -> None:
    if 2 * order > count:
        samples = f"{count:,} sample{'s' * (count != 1)}{which}"
        raise InputError(
            f"order {order:,} is more spikes than {samples} can determine: "
            f"each needs two, so the most is {count // 2:,}"
        )


def _check_weights(weights: np.ndarray, order: int) -> None:
    moduli = np.abs(weights)
    # A smaller weight vanishes when it is squared.
    seen = np.flatnonzero(moduli > 1e-150 * moduli.max())
    if len(seen) == len(weights):
        return
    _check_order(order, len(seen), " with a psf other than zero")
    if (stride := np.gcd.reduce(np.diff(seen))) > 1:
        raise InputError(
            f"psf keeps only samples a multiple of {stride} apart, so τ and τ + 1/{stride} look "
            "alike: pass those samples alone"
        )


def _checked_step(step: float | str) -> float:
    if isinstance(step, str):
        exact = exact_number(step, "step")
        step = float(exact) if abs(exact) < 10**300 else 1e300  # Refused below, not overflowing.
    value = real_array(step, "step")
    if value.ndim or not 1e-100 <= value <= 1e100:
        raise InputError("step must be one positive number, from 1e-100 to 1e100")
    return float(value)
