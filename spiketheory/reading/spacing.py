"""Checking that a time column is evenly spaced, allowing for the rounding of its stamps."""

from collections.abc import Callable

import numpy as np

from spiketheory.errors import InputError
from spiketheory.reading import dates
from spiketheory.reading.table import quoted

# A stamp may be off by this share of a step, besides the rounding of its last digit.
JITTER = 0.01
# With fewer last digits than this to a step, rounding looks just like missing rows.
_FEWEST_DIGITS_A_STEP = 1.55
# In fewer rows than this, a few missing ones can mimic coarse rounding.
_ROWS_FOR_A_PATTERN = 16


class FallingTimeError(InputError):
    """The rows are in reverse order of time."""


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
        if (steps < 0).all():
            raise FallingTimeError(f"{place(1)}: the time runs backwards")
        if not (steps > 0).all():
            row = int((steps > 0).argmin()) + 1
            cause = "repeats" if steps[row - 1] == 0 else "runs backwards"
            raise InputError(f"{place(row)}: the time is uneven, it {cause}")
        rows = np.arange(len(times)) - (len(times) - 1) / 2
        elapsed = times - times[0]
        step = float(rows @ elapsed / (rows @ rows))
        offsets = elapsed - elapsed.mean() - step * rows
        jitter = JITTER * step + _single_precision(times, step)
        if np.abs(offsets).max() <= jitter:
            return step
        digits = _last_digits(times, step)
        allowed = jitter + digits / 2
        on_a_line = _near_a_line(offsets, allowed)
        # Rounding makes steps of two lengths, one digit apart. One wrong stamp makes three.
        if on_a_line and np.ptp(steps) <= 1.75 * digits.max() + 4 * jitter:
            return step
        slack = allowed[:-1] + allowed[1:]
        middle = np.quantile(steps, 0.5, method="lower")
        usual = steps[np.abs(steps - middle) <= np.minimum(slack, 0.51 * middle)].mean()
        odd = np.abs(steps - usual) > np.minimum(slack, usual / 2)
    if not odd.any() and not on_a_line:
        worst = int(np.abs(offsets).argmax())
        raise InputError(
            f"{place(worst)}: the time is uneven, it has drifted "
            f"{abs(offsets[worst]) / step:.2g} steps from an even grid"
        )
    row = int(odd.argmax() if odd.any() else min(steps.argmin(), steps.argmax()))
    cause = "has a gap" if steps[row] > 1.52 * usual else "is out of step"
    raise InputError(
        f"{place(row + 1)}: the time is uneven, it {cause}, moving by "
        f"{with_unit(steps[row], unit, 6)} where the usual step is {with_unit(usual, unit, 6)}"
    )


def with_unit(value: float, unit: str, digits: int = 9) -> str:
    """`unit` is a plural, or nothing."""
    number = f"{value:.{digits}g}"
    return f"{number} {unit.removesuffix('s') if number == '1' else unit}".strip()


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
        times, unit = (seconds, "seconds") if months is None else (months, "months")
        try:
            return even_step(times, place, unit), unit
        except InputError as refusal:
            refusals.append(refusal)
    raise refusals[0]


def _near_a_line(offsets: np.ndarray, allowed: np.ndarray) -> bool:
    """Whether any straight line passes within `allowed` of every offset.

    The least-squares line may not, when the rounding errors are lopsided.
    """
    rows = np.arange(len(offsets))
    floor, ceiling = offsets - allowed, offsets + allowed
    least, most = (floor[-1] - ceiling[0]) / rows[-1], (ceiling[-1] - floor[0]) / rows[-1]
    for _ in range(60):
        tilt = (least + most) / 2 * rows
        high, low = (floor - tilt).argmax(), (ceiling - tilt).argmin()
        if floor[high] - tilt[high] <= ceiling[low] - tilt[low]:
            return True
        # The two stamps that conflict most rule out this slope, and all to one side of it.
        bound = (floor[high] - ceiling[low]) / (high - low)
        least, most = (bound, most) if high > low else (least, bound)
        if not least <= most:
            break
    return False


def _single_precision(times: np.ndarray, step: float) -> float:
    """The error of stamps once held as 32-bit floats, if it is too small to hide a missing row."""
    spacing = float(max(abs(times[0]), abs(times[-1]))) * 2**-23
    return 0.8 * spacing if spacing < step / 10 else 0


def _last_digits(times: np.ndarray, step: float) -> np.ndarray:
    """The value of each stamp's last digit, where it is too small to hide a missing row."""
    coarsest = step / (_FEWEST_DIGITS_A_STEP if len(times) >= _ROWS_FOR_A_PATTERN else 3)
    tried = np.r_[
        : min(200, len(times)), 0 : len(times) : len(times) // 500 + 1, -min(200, len(times)) : 0
    ]

    def divides(digit: np.ndarray) -> bool:
        counts = times[tried] / digit
        return bool((np.abs(counts - np.rint(counts)) < 1e-3).all())

    # A format keeps either a number of decimals or a number of significant digits.
    fixed = next(filter(divides, 10 ** (np.floor(np.log10(coarsest)) - np.arange(3))), 0.0)
    leading = 10 ** np.floor(np.log10(np.maximum(np.abs(times), 1e-290)))
    share = next((s for s in 10.0 ** -np.arange(12) if divides(s * leading[tried])), 0.0)
    return np.where(share * leading <= coarsest, np.maximum(share * leading, fixed), fixed)
