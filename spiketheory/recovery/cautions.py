"""What a user should know before trusting a fit, in plain sentences."""

from collections.abc import Iterator

import numpy as np

from spiketheory.descent.arguments import Reals
from spiketheory.recovery.least_squares import Fit, Problem
from spiketheory.recovery.selection import Assessment, significant_peaks

_LISTED = 5
# Its neighbours can imitate all but one part in this many of such a spike's energy.
_ENTANGLED = 100
# Single precision, or six or seven printed digits, leaves errors of this relative size.
_COARSE_ROUNDING = 1e-6


def cautions(
    problem: Problem, found: Assessment, significant: np.ndarray, order: int, step: float
) -> Iterator[str]:
    """Locations in the sentences are divided by `step`, like those of the result."""
    fit = found.fit
    if problem.energy == 0:
        yield "Every sample is zero, so there are no spikes to find."
        return
    if not found.refinement.converged:
        yield "The fit did not converge: the spikes and their standard errors may be far off."
    left = significant_peaks(problem, found)
    if fit.count < order:
        yield _fewer_than_asked(problem, fit, order, peak_left=len(left) > 0)
    yield from _no_stronger_than_noise(fit, significant, step)
    if len(left):
        cause = "a spike was missed" if fit.count < order else "the order may be too low"
        yield (
            f"The residual still has a peak at {_listed(left.locations[:1] / step)} that white "
            f"noise does not explain: {cause}, or the signal is not a sum of steady tones. The "
            f"standard errors assume white noise.{_psf_hint(problem)}"
        )
    gaps = fit.gaps
    if fit.count > 1 and (close := gaps < 0.9 * problem.width).any():
        yield (
            f"Spikes are closer than the resolution, {problem.width / step:.3g}, near "
            f"{_listed(fit.locations[close] / step)}: noise moves such pairs a long way, and one "
            "tone that fades or drifts can look like two."
        )
    if (entangled := np.abs(fit.amplitudes) ** 2 > _ENTANGLED * found.worth).any():
        yield (
            f"The spikes at {_listed(fit.locations[entangled] / step)} nearly duplicate one "
            "another. Large amplitudes there that cancel are the mark of a trend or a decay."
        )
    yield from _wide_range(problem, fit, significant, step)
    if not problem.x.imag.any() and not problem.weights.imag.any():
        yield from _real_samples(problem, fit, significant, step)


def _psf_hint(problem: Problem) -> str:
    """The paper's samples, fitted as if they were flat, leave a peak beside each spike."""
    if problem.N % 2 == 0 or np.ptp(problem.power) > 0:
        return ""
    return (
        " If the samples carry weights, such as the paper's Fejér ones, name them with psf (--psf)."
    )


def _fewer_than_asked(problem: Problem, fit: Fit, order: int, *, peak_left: bool) -> str:
    cause = "the samples are then fitted to rounding"
    if not problem.is_exact(fit):
        cause = "a further one would only duplicate or crowd another"
    verb = "is" if fit.count == 1 else "are"
    returned = f"{fit.count} of the {order} spikes {verb} returned, since {cause}."
    if peak_left:
        return f"Only {returned}"
    return f"The order is too high: {returned} The surplus is left out."


def _no_stronger_than_noise(fit: Fit, significant: np.ndarray, step: float) -> Iterator[str]:
    if not significant.all():
        yield (
            f"The order may be too high: {np.count_nonzero(~significant)} of the spikes, at "
            f"{_listed(fit.locations[~significant] / step)}, may be surplus, being no stronger "
            "than the noise. That takes the residual for noise; if it is signal, raise the order."
        )


def _wide_range(problem: Problem, fit: Fit, significant: np.ndarray, step: float) -> Iterator[str]:
    if fit.count == 0:
        return
    moduli = np.abs(fit.amplitudes)
    strongest = moduli.argmax()
    top = moduli[strongest]
    if abs(fit.locations[strongest]) < 0.02 * problem.width:
        runner_up = np.delete(moduli, strongest).max(initial=0)
        if top > 5 * runner_up:
            top = runner_up
            yield "The strongest spike is at 0: a constant offset, which takes up one of the order."
    faint = significant & (moduli < _COARSE_ROUNDING * top)
    if faint.any():
        yield (
            f"Spikes under a millionth of the strongest, at {_listed(fit.locations[faint] / step)},"
            " may be surplus: rounding in the samples can make them."
        )


def _real_samples(
    problem: Problem, fit: Fit, significant: np.ndarray, step: float
) -> Iterator[str]:
    yield (
        "The samples are real: a tone of amplitude H is two spikes, at plus and minus its "
        "frequency, each of modulus H/2, and the mean is one more, at 0. The order counts them all."
    )
    lone = significant & (fit.distance_to_nearest(-fit.locations) > problem.width / 2)
    if lone.any():
        yield (
            f"No mirror image was fitted for {_listed(fit.locations[lone] / step)}: "
            f"raise the order by {np.count_nonzero(lone)}."
        )


def _listed(locations: Reals) -> str:
    shown = ", ".join(f"{location:.6g}" for location in locations[:_LISTED])
    return shown + (f" and {len(locations) - _LISTED} more" if len(locations) > _LISTED else "")
