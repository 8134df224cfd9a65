"""Checking that a time column is evenly spaced, allowing for the rounding of its stamps."""

from collections.abc import Callable

import numpy as np

from spiketheory.errors import InputError
from spiketheory.reading import dates
from spiketheory.reading.table import quoted

# A stamp may be off by this share of a step, besides the rounding of its last digit.
JITTER = 0.01


def looks_like_time(values: np.ndarray) -> bool:
    """Whether the values never fall, or mostly move by one and the same step."""
    with np.errstate(all="ignore"):
        steps = np.diff(values[np.isfinite(values)])
        if len(steps) < 3 or (usual := np.median(steps)) == 0:
            return False
        return bool((steps >= 0).all() or np.mean(np.abs(steps / usual - 1) < 0.1) > 0.7)


def even_step(times: np.ndarray, place: Callable[[int], str], unit: str = "") -> float:
    """The step of `times`. A refusal names the first row that is out of step."""
    with np.errstate(all="ignore"):
        steps = np.diff(times)
        if not (steps > 0).all():
            row = int((steps > 0).argmin()) + 1
            cause = "repeats" if steps[row - 1] == 0 else "runs backwards"
            raise InputError(f"{place(row)}: the time is uneven, it {cause}")
        rows = np.arange(len(times)) - (len(times) - 1) / 2
        elapsed = times - times[0]
        step = float(rows @ elapsed / (rows @ rows))
        offsets = np.abs(elapsed - elapsed.mean() - step * rows)
        allowed = JITTER * step + 0.8 * _rounding(times, step)
        if offsets.max() <= allowed:
            return step
        usual = np.median(steps)
        odd = np.abs(steps - usual) > min(2 * allowed, usual / 2)
    if not odd.any():
        raise InputError(
            f"{place(int(offsets.argmax()))}: the time is uneven, it has drifted "
            f"{offsets.max() / step:.2g} steps from an even grid"
        )
    row = int(odd.argmax())
    cause = "has a gap" if steps[row] > 1.75 * usual else "is out of step"
    raise InputError(
        f"{place(row + 1)}: the time is uneven, it {cause}, moving by {steps[row]:.6g}{unit} "
        f"where the usual step is {usual:.6g}{unit}"
    )


def even_date_step(cells: list[str], place: Callable[[int], str]) -> tuple[float, str]:
    """The step of a column of dates, and its unit. Any reading that is even will do."""
    readings = list(dates.readings(cells))
    whole = [seconds for seconds in readings if np.isfinite(seconds).all()]
    if not whole:
        row = max(int(np.isfinite(seconds).argmin()) for seconds in readings)
        raise InputError(f"{place(row)}: {quoted(cells[row])} is not a date like those above it")
    refusals = []
    # The reading with the shortest span is the likeliest, so its refusal is the one to show.
    for seconds in sorted(whole, key=np.ptp):
        months = dates.in_months(seconds)
        times, unit = (seconds, " seconds") if months is None else (months, " months")
        try:
            return even_step(times, place, unit), unit
        except InputError as refusal:
            refusals.append(refusal)
    raise refusals[0]


def _rounding(times: np.ndarray, step: float) -> float:
    """The value of the stamps' last digit, if it is too small to hide a missing row."""
    # With a fixed number of significant digits, the largest stamps are the coarsest.
    end = times[-200:] if abs(times[-1]) >= abs(times[0]) else times[:200]
    single = float(np.abs(end).max()) * 2**-23
    floor = single if single < step / 10 else 0
    for exponent in np.floor(np.log10(step / 3)) - np.arange(3):
        digits = end / 10**exponent
        if (np.abs(digits - np.rint(digits)) < 1e-3).all():
            return max(floor, float(10**exponent))
    return floor
