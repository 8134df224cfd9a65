"""The result of `recover`."""

import math
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from spiketheory.descent.arguments import Complexes, Reals
from spiketheory.display import html_table
from spiketheory.recovery.region import Region, certified_region

_ROWS_SHOWN = 60
_STARTS = {
    "subspace": "subspace (ESPRIT)",
    "pursuit": "spectral peaks, refined between picks",
    "subspace+pursuit": "subspace (ESPRIT), then spectral peaks",
    "pursuit+subspace": "spectral peaks, then subspace (ESPRIT) around clusters",
    "grid-omp": "the paper's OMP on the N-point grid",
}
_METHODS = {
    "descent": "the paper's adaptive descent",
    "gauss-newton": "Gauss–Newton, in place of the paper's descent",
    "none": "nothing to refine",
}


@dataclass(frozen=True, eq=False)
class Recovery:
    """Spikes in order of location, with x_k ≈ g_k Σ a exp(−2πi k step τ), k from −⌊N/2⌋.

    The errors are standard errors in white noise; an amplitude's is that of the complex number.
    `significant` marks the spikes that stand out of the noise. `residual` is ‖x − fit‖ / ‖x‖, and
    `exact` says that rounding explains it; neither shows that the fit is right. `start` and
    `method` name what was used, and `steps` counts the steps of the last refinement.
    """

    amplitudes: Complexes
    locations: Reals
    amplitude_errors: Reals
    location_errors: Reals
    significant: NDArray[np.bool_]
    residual: float
    exact: bool
    converged: bool
    start: str
    method: str
    steps: int
    warnings: tuple[str, ...]
    samples: int
    psf: str
    step: float | None
    _cycles_per_sample: Reals = field(repr=False)

    @cached_property
    def region(self) -> Region:
        """Whether the spikes lie in the region that `guarantee` certifies, found on first use."""
        return certified_region(
            self.amplitudes,
            self._cycles_per_sample,
            self.samples,
            fejer=self.psf == "fejer",
            exact=self.exact,
        )

    @property
    def units(self) -> str:
        if self.step is None:
            return "cycles per sample, in [−1/2, 1/2)"
        edge = f"{0.5 / self.step:.6g}"
        return f"cycles per unit of the step ({self.step:.10g} a sample), in [−{edge}, {edge})"

    @property
    def convention(self) -> str:
        first, weights = self.samples // 2, self.psf.replace("fejer", "Fejér")
        return (
            f"x_k = g_k Σ a exp(−2πi k {'τ' if self.step is None else 'step τ'}) for k = −{first} "
            f"to {self.samples - 1 - first}, with {weights} weights g. So exp(+2πi f t) is a spike "
            f"at τ = −f, and phases are those at sample {first + 1:,} of {self.samples:,}."
        )

    def table(self, most: int | None = None) -> tuple[tuple[str, ...], list[tuple[str, ...]]]:
        """Headers and rows of text, for the first `most` spikes."""
        columns = (self.locations, self.location_errors, self.amplitudes, self.amplitude_errors)
        rows: list[tuple[str, ...]] = [
            (
                _location(tau, tau_error, 0.5 / (self.step or 1)),
                f"{tau_error:.2g}",
                _to_its_error(abs(a), a_error),
                f"{a_error:.2g}",
                _to_its_error(float(np.angle(a)), max(a_error / abs(a), 1e-4)),
                "" if significant else "surplus?",
            )
            for tau, tau_error, a, a_error, significant in zip(
                *(column[:most] for column in (*columns, self.significant)), strict=True
            )
        ]
        return ("Location τ", "±", "Modulus |a|", "±", "Phase (rad)", ""), rows

    def summary(self) -> list[tuple[str, str]]:
        """Everything but the spikes, as labelled lines."""
        outcome = "converged" if self.converged else "not converged"
        search = []
        if self.start != "none":
            finish = f"{_METHODS[self.method]}; {outcome} at step {self.steps}"
            search = [("Start", _STARTS[self.start]), ("Finish", finish)]
        return [
            ("Units", self.units),
            ("Convention", self.convention),
            *search,
            (
                "Residual",
                f"{self.residual:.3g} of the samples' norm. "
                "A small residual does not show that the fit is right.",
            ),
            ("Guarantee", self.region.statement),
            *(("Warning", warning) for warning in self.warnings),
        ]

    def _repr_html_(self) -> str:
        count = len(self.locations)
        caption = f"The first {_ROWS_SHOWN} of {count:,} spikes" if count > _ROWS_SHOWN else ""
        return html_table(*self.table(_ROWS_SHOWN), caption) + html_table((), self.summary())


def _location(tau: float, error: float, edge: float) -> str:
    """With as many more digits as it takes not to round up to the `edge` of the range."""
    text = _to_its_error(tau, error)
    longer = (f"{tau:.{digits}g}" for digits in range(1, 18))
    return (
        text
        if float(text) < edge
        else next((t for t in longer if abs(tau - float(t)) < edge - tau), text)
    )


def _to_its_error(value: float, error: float) -> str:
    """The value, without digits far below its standard error."""
    digits = 2 - math.floor(math.log10(error)) if error else 300
    return f"{round(float(value), digits):z.12g}"
