"""Missing samples, which become NaN: markers, empty cells and rows absent from the axis."""

import math
import re
from collections.abc import Callable, Iterator
from datetime import UTC, datetime, timedelta
from typing import Any

import numpy as np

from spiketheory.errors import InputError
from spiketheory.reading.axis import Axis
from spiketheory.reading.cells import any_number, is_missing, tidy
from spiketheory.reading.spacing import Grid, even_grid
from spiketheory.reading.table import Contents, EmptyRow, check_length, line_list, listed, spread

# A number, "rows", "none", or None to go by the file.
Marker = float | str | None
Place = Callable[[int], str]

_USUAL_MARKER = re.compile(r"9\.?9[9.]*|3276[78]|65535|214748364[78]|.*e\+([2-9]\d|\d{3})")


def checked_marker(missing: object) -> Marker:
    if missing is None or (isinstance(missing, str) and missing in ("rows", "none")):
        return missing
    number = any_number(tidy(str(missing)))
    if number is None or number.imag or math.isinf(number.real):
        raise InputError(f"--missing must be a number, rows or none, not {missing!r}")
    return None if math.isnan(number.real) else number.real


def blank_markers(column: np.ndarray, marker: Marker, place: Place) -> Iterator[str]:
    """Puts NaN for the marker given, and for a usual one that lies far from all other values."""
    values = column.real
    if isinstance(marker, float) and marker:  # Zero marks a whole sample, not one of its halves.
        column[np.abs(values - marker) <= 1e-7 * abs(marker)] = np.nan
    rest = values[~np.isnan(values)]
    suspects: list[float] = []
    for _ in range(3):
        if marker == "none" or len(rest) == 0:
            return
        ends = [float(rest.min()), float(rest.max())]
        if not (usual := [end for end in ends if _is_usual_marker(end)]):
            break
        suspects += usual
        rest = rest[~np.isin(rest, usual)]
    else:  # The data themselves are that large.
        return
    unusual = [end for end in ends if end.is_integer() or end < -99]
    for value in dict.fromkeys(suspects + unusual):
        if len(others := rest[rest != value]) == 0:
            continue
        width = spread(others) or math.inf
        distance = max(float(others.min()) - value, value - float(others.max())) / width
        rows, usual_one = values == value, value in suspects
        said = f"The value {value:.10g} lies far from the others"
        if usual_one and distance > (1 if f"{value:.7g}".count("9") > 2 else 5):
            column[rows] = np.nan
            yield f"{said}, and was taken to mark a missing sample. If not, pass --missing none."
        elif distance > (0.25 if usual_one and rows.sum() > 1 else 3) and len(others) >= 16:
            yield (
                f"{said}, at {_runs(rows, place)}. If it marks a missing sample, pass "
                f"--missing {value:.10g}."
            )


def zero_warnings(values: np.ndarray, marker: Marker, place: Place) -> Iterator[str]:
    """About exact zeros that may stand for samples that were not measured."""
    if marker == "none" or not (zero := values == 0).any():
        return
    moduli = np.abs(np.nan_to_num(values))
    if len(known := moduli[moduli > 0]) < 16:
        return
    # Coarse digits give zeros too, but then as many of the next smallest value.
    too_many = zero.sum() > 3 * (known == known.min()).sum() - 3 * np.iscomplexobj(values)
    if np.iscomplexobj(values):
        inside = zero
    else:  # A real signal passes through zero, but does not stay there.
        inside = np.convolve(zero, np.ones(3), "same")[: len(zero)] == 3
    beside = moduli[np.convolve(inside, np.ones(5), "same")[: len(zero)] * moduli > 0]
    # A pulse fades into its zeros.
    abrupt = len(beside) and beside.mean() > 0.2 * known.mean()
    is_mask = (values[moduli > 0] == known[0]).all()
    if too_many and abrupt and not is_mask:
        yield (
            f"Exactly zero: {_count(zero.sum())}, at {_runs(zero, place)}. If they were not "
            "measured, pass --missing 0, since as data they shrink the amplitudes."
        )


def spread_out(
    values: np.ndarray, axis: Axis, stamps: list[np.ndarray], contents: Contents, marker: Marker
) -> tuple[np.ndarray, Grid | None, list[str]]:
    """The samples in rising order, with NaN for each absent row; their grid; and warnings."""
    if (missing := np.isnan(values)).all():
        raise InputError(f"every sample is missing, from {contents.place(0)} on")
    rows = np.arange(len(values))
    if axis and missing.any():  # A row with neither time nor value says nothing.
        blank = missing & _is_blank(stamps[0])
        rows, missing = rows[~blank], missing & ~blank
    warnings = []
    if missing.any():
        where = _runs(missing, contents.place)
        warnings.append(f"Left out as missing: {_count(missing.sum())}, at {where}.")
    if not axis or len(rows) < 2:
        values, about_empty = _with_empty_rows(values, contents, marker)
        return values, None, warnings + about_empty

    def place(row: int) -> str:
        return contents.place(rows[row])

    named = listed(list(axis.values()))
    parts = {role: part[rows].real for role, part in zip(axis, stamps, strict=True)}
    try:
        grid = even_grid(parts, place, sure=marker == "rows")
    except InputError as error:
        advice = (
            "only if the rows are evenly spaced and in rising order all the same, pass --time none"
            if "is uneven" in str(error)
            else "if the row is no sample, start it with #"
        )
        raise InputError(f"{error} (the time is in {named}; {advice})") from None
    filled = np.full(grid.slots[-1] + 1, np.nan, values.dtype)
    filled[grid.slots] = values[rows]
    if len(gaps := np.flatnonzero(np.diff(grid.slots) > 1) + 1):
        warnings.append(
            f"Left out as missing: {_count(len(filled) - len(rows))} with no row, where the time "
            f"jumps at {listed(gaps.tolist(), place, 5)}.{_summer_time(grid, gaps)}"
        )
    if grid.falling:
        warnings.append(
            f"The axis in {named} falls, so the rows were read from last to first. If it is not "
            "the axis, pass --time none, which changes the sign of every location."
        )
    return filled[::-1] if grid.falling else filled, grid, warnings


def _with_empty_rows(
    values: np.ndarray, contents: Contents, marker: Marker
) -> tuple[np.ndarray, list[str]]:
    """With no axis to tell, a row of empty cells is a missing sample, and a blank line is not."""
    kept: list[EmptyRow] = []
    skipped: list[EmptyRow] = []
    for row in contents.empty:
        (kept if marker == "rows" or (row.has_cells and marker != "none") else skipped).append(row)
    check_length(len(values) + len(kept))
    warnings = []
    if kept:
        values = np.insert(values, [row.before for row in kept], np.nan)
        warnings.append(
            f"Left out as missing: {_count(len(kept))}, empty at "
            f"{line_list([row.line for row in kept])}. If such rows only space out the file, pass "
            "--missing none."
        )
    if skipped and marker != "none":
        warnings.append(
            f"Skipped as empty: {line_list([row.line for row in skipped])}. If such a row is a "
            "missing sample, pass --missing rows, since skipping it shifts all those after it."
        )
    return values, warnings


def _is_usual_marker(value: float) -> bool:
    """Nines, the ends of an integer's range, or 1e20 and more. It may have been held in 32 bits."""
    return any(_USUAL_MARKER.fullmatch(f"{abs(value):.{digits}g}") for digits in (7, 12))


def _is_blank(stamps: np.ndarray) -> np.ndarray:
    if stamps.dtype != object:
        return np.isnan(stamps)
    return np.array([is_missing(cell) or cell.lower() in ("nan", "nat") for cell in stamps])


def _summer_time(grid: Grid, gaps: np.ndarray) -> str:
    """Clocks go forward by an hour early on a Sunday, which looks like absent rows."""
    if grid.unit != "seconds" or not 0 < grid.start < 2**33:
        return ""
    for row in gaps[np.isclose((np.diff(grid.slots)[gaps - 1] - 1) * grid.step, 3600)]:
        slot = grid.slots[-1] - grid.slots[row - 1] if grid.falling else grid.slots[row]
        time = datetime.fromtimestamp(0, UTC) + timedelta(seconds=grid.start + grid.step * slot + 1)
        if time.weekday() == 6 and time.month in (3, 4, 9, 10) and 1 <= time.hour <= 4:
            return f" If clocks went forward on {time:%Y-%m-%d}, that is no gap: save times in UTC."
    return ""


def _runs(chosen: np.ndarray, place: Place) -> str:
    def show(run: np.ndarray) -> str:
        return place(run[0]) + (f" to {place(run[1] - 1)}" if run[1] - run[0] > 1 else "")

    runs: Any = np.flatnonzero(np.diff(chosen, prepend=False, append=False)).reshape(-1, 2)
    return listed(runs, show, 5)


def _count(samples: int) -> str:
    return f"{samples:,} sample{'s' * (int(samples) != 1)}"
