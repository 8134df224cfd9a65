"""Whether recovered spikes lie where the paper's descent is certified to converge."""

import math
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from spiketheory.descent.arguments import Complexes, Reals
from spiketheory.descent.metrics import min_separation
from spiketheory.display import html_table


@dataclass(frozen=True)
class Region:
    """The guarantee for the adaptive scheme, taking the spikes found as the true ones.

    `inside` says whether their `separation`, (n+1)Δ, and `dynamic_range` are certified from some
    starting distance, and `radius` is the largest such distance. `covers_data` says whether the
    samples are of the kind that the guarantee is about: Fejér-weighted, and fitted exactly.
    """

    inside: bool
    covers_data: bool
    separation: float | None
    dynamic_range: float | None
    radius: float | None
    statement: str

    def _repr_html_(self) -> str:
        return html_table((), [("Certified region", self.statement)])


def certified_region(
    amplitudes: Complexes,
    locations: Reals,
    N: int,
    *,
    exact: bool,
    psf: str | np.ndarray | None = None,
    fejer: bool = False,
) -> Region:
    fejer = fejer or (isinstance(psf, str) and psf == "fejer")
    if N < 5 or len(locations) == 0:
        statement = "The guarantee needs a spike and at least 5 samples, so it says nothing here."
        return Region(False, False, None, None, None, statement)
    # SymPy is slow to load, and most fits never ask for it.
    from spiketheory.guarantees.convergence import largest_radius

    moduli = np.abs(amplitudes)
    dynamic_range = float(moduli.max() / moduli.min())
    # A lone spike is one whole turn from itself.
    separation = (N // 2 + 1) * min(float(min_separation(locations)), 1)
    set_up = Fraction(separation), Fraction(dynamic_range)
    radius = largest_radius("adaptive", *set_up, samples=N | 1, spikes=len(locations))
    inside = radius is not None
    statement = (
        f"The spikes found, with (n+1)Δ = {separation:.4g} and dynamic range {dynamic_range:.4g}, "
        f"lie {'inside' if inside else 'outside'} the region certified for the adaptive descent"
    )
    if radius is not None:
        statement += f", from starts within {math.floor(radius * 1000) / 1000:g} of them"
    covered = fejer and N % 2 == 1 and exact
    statement += ". The guarantee is for 2n + 1 noiseless, Fejér-weighted samples"
    if covered:
        statement += "; it does not show that the spikes found are the true ones."
    else:
        statement += ", so it does not cover this fit."
    largest = None if radius is None else float(radius)
    return Region(inside, covered, separation, dynamic_range, largest, statement)
