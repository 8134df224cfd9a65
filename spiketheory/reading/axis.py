"""Finding the columns that say when, or at what frequency, each sample was taken."""

import re

import numpy as np

from spiketheory.reading import names
from spiketheory.reading.spacing import looks_like_time
from spiketheory.reading.table import Column

# Each column by its role: "stamp", "clock" or a field of the calendar. Empty if there is no axis.
Axis = dict[str, Column]

_PACKED_DAYS = (18000101, 22001231)
# The names of each field, and its range.
_FIELDS = {
    "year": ("years?|yr|yy|yyyy", 0, 2200),
    "month": ("months?|mon?|mm", 1, 12),
    "day": ("days?|dd|dy|doy|jday", 0, 366),
    "hour": ("hours?|hr|hh", 0, 24),
    "minute": ("minutes?|min?|mn|mm", 0, 59),
    "second": ("seconds?|sec|ss", 0, 60),
}


def find_axis(columns: list[Column]) -> Axis:
    dated = [column for column in columns if column.kind == "date"]
    moving = [c for c in columns if c.kind == "real" and looks_like_time(c.preview)]
    named = [column for column in columns if column.kind == "clock"]
    # T is as often a temperature as a time.
    named += [
        c
        for c in columns
        if names.is_time(c) and (c in moving or not re.match("T(?![a-zA-Z])", c.name or ""))
    ]
    if not dated and (calendar := _calendar(columns)) and set(named[:1]) <= set(calendar.values()):
        return calendar
    named += [column for column in moving if names.first_word(column) in names.FREQUENCY]
    moving = [column for column in moving if not names.says(column, names.REAL | names.IMAGINARY)]
    leading = [column for column in moving if column.number == 1]
    if leading and is_counter(leading[0]):
        leading[:0] = [c for c in moving if c.number == 2 and _keeps_a_step(c.preview)]
    days = [c for c in columns if _is_whole(c, *_PACKED_DAYS) and len(axis_at(c, columns)) > 1]
    return next((axis_at(column, columns) for column in dated + days + named + leading), {})


def axis_at(column: Column, columns: list[Column]) -> Axis:
    """The axis that this column belongs to: a date may have its time of day in other columns."""
    if column.kind == "date" or _is_whole(column, *_PACKED_DAYS):
        fields = _named_fields(columns, "hour")
        return {"stamp": column} | (fields or _clock_after(column, columns))
    calendar = _calendar(columns)
    return calendar if column in calendar.values() else {"stamp": column}


def is_counter(column: Column) -> bool:
    return len(column.preview) > 3 and bool((np.diff(column.preview) == 1).all())


def _keeps_a_step(values: np.ndarray) -> bool:
    """Stricter than `looks_like_time`, which a running total passes."""
    steps = np.diff(values)
    return bool(np.mean(np.abs(steps / np.median(steps) - 1) < 0.02) > 0.7)


def _is_whole(column: Column, least: int, most: int) -> bool:
    values = column.preview
    whole = (values == np.rint(values)) & (least <= values) & (values <= most)
    return column.kind == "real" and len(values) > 0 and bool(whole.all())


def _is_field(column: Column, field: str) -> bool:
    _, least, most = _FIELDS[field]
    if field in ("hour", "second") and column.name and len(values := column.preview):
        return least <= values.min() and values.max() <= most  # These may have decimals.
    return _is_whole(column, least, most)


def _calendar(columns: list[Column]) -> Axis:
    axis = _unnamed_fields(columns)
    for start in ("year", "month", "day", "hour"):
        if len(axis) < 2:
            axis = _named_fields(columns, start)
    if "day" in axis and "hour" not in axis:
        axis |= _clock_after(max(axis.values(), key=lambda column: column.number), columns)
    # Constant fields only label the record.
    moves = any(c.kind == "clock" or np.ptp(c.preview) for c in axis.values())
    return axis if len(axis) > 1 and moves else {}


def _named_fields(columns: list[Column], start: str) -> Axis:
    """The fields from `start` down, as far as they go. A day may count from New Year."""
    axis: Axis = {}
    for field in list(_FIELDS)[list(_FIELDS).index(start) :]:
        pattern = _FIELDS[field][0]
        for column in columns:
            named = re.fullmatch(pattern, names.first_word(column)) and column not in axis.values()
            if named and _is_field(column, field):
                axis.setdefault(field, column)
        if field not in axis and (field != "month" or not axis):
            break
    return axis


def _unnamed_fields(columns: list[Column]) -> Axis:
    """A year and the columns after it, until they tell the rows apart."""
    years = (at for at, c in enumerate(columns) if c.name is None and _is_whole(c, 1800, 2200))
    run = columns[next(years, len(columns)) :]
    axis: Axis = {}
    stamps = np.zeros(1)
    for field, column in zip(_FIELDS, run, strict=False):
        if not _is_field(column, field) or len(stamps) not in (1, len(column.preview)):
            break
        axis[field], stamps = column, 100 * stamps + column.preview
        if np.diff(stamps).all():
            break
    steps = np.diff(stamps)
    return axis if (steps >= 0).all() or looks_like_time(stamps) else {}


def _clock_after(day: Column, columns: list[Column]) -> Axis:
    for column in columns:
        packed = _is_whole(column, 0, 240000) and (
            names.is_time(column) or (column.name is None and not np.diff(day.preview).all())
        )
        if column.number == day.number + 1 and (column.kind == "clock" or packed):
            return {"clock": column}
    return {}
