"""Dates and clock times, as text, as packed digits or in several columns, as seconds."""

import re
from collections.abc import Callable, Iterator
from datetime import UTC, datetime
from functools import lru_cache, partial
from typing import Any

import numpy as np

_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_MONTH = rf"(?:{'|'.join(_MONTHS)})[a-z]*\.?"
_DATE = (
    r"\d{1,4}(?P<mark>[-/.])\d\d?(?P=mark)\d{1,4}"
    rf"|\d\d?[- ]{_MONTH}[- ]\d{{2,4}}|{_MONTH} \d\d?,? \d{{4}}"
)
_CLOCK = r"(?P<hour>\d\d?):(?P<minute>\d\d)(?::(?P<second>\d\d(?:[.,]\d+)?))? ?(?P<half>[ap]m)?"
_STAMP = re.compile(rf"(?=.)(?P<date>{_DATE})?(?:(?:^|[T, ]+){_CLOCK}(?:Z|UTC|GMT)?)?", re.I)
_ZONE = r" ?(Z|UTC|GMT|[+-][\d:]+)?"
_ISO = re.compile(rf"\d{{4}}-\d\d(-\d\d([T ][\d:.,]+{_ZONE})?)?|\d{{8}}T[\d:.]+{_ZONE}")
_DAY = 86_400
_SECONDS = {"hour": 3600, "minute": 60, "second": 1}


def is_date(cell: str) -> bool:
    return bool(_ISO.fullmatch(cell) or _STAMP.fullmatch(cell))


def is_clock(cell: str) -> bool:
    return bool((stamp := _STAMP.fullmatch(cell)) and not stamp["date"])


def readings(parts: dict[str, np.ndarray]) -> list[tuple[np.ndarray, str]]:
    """An axis as numbers and their unit, for each way to read it, likeliest first.

    01/02/2024 has two, and so has 1230. NaN marks a row that a way cannot read.
    """
    stamps = parts.get("stamp")
    if stamps is None:
        days = _from_calendar(*(parts.get(field) for field in ("year", "month", "day")))
    elif stamps.dtype == object:
        days = _from_text(stamps)
        if ":" in stamps[0]:
            return [(seconds, "seconds") for seconds in days]
    else:
        days = list(_packed_dates(stamps, 4))
        if not is_packed(stamps):
            days += [*_packed_dates(stamps, 2), *filter(_is_telling, _packed_clocks(stamps))]
            return [(stamps, ""), *((_past_midnight(seconds), "seconds") for seconds in days)]
    clocks: list[Any] = [sum(parts.get(field, 0) * size for field, size in _SECONDS.items())]
    if (clock := parts.get("clock")) is not None:
        is_text = clock.dtype == object
        clocks = [_each(clock, _stamp)] if is_text else _packed_clocks(clock) or clocks
    if parts.keys().isdisjoint(("stamp", "year", "month", "day")):
        clocks = [_past_midnight(clocks[0])]
    return [(day + clock, "seconds") for day in days for clock in clocks]


def is_packed(stamps: np.ndarray) -> bool:
    """Whether the numbers are all dates such as 20240301 or 202403011300."""
    return bool(stamps[0] >= 10**7) and any(True for _ in _packed_dates(stamps, 4))


def _from_text(cells: np.ndarray) -> list[np.ndarray]:
    """The order of year, month and day that gives the shortest span is the likeliest."""
    if is_clock(cells[0]):
        return [_past_midnight(_each(cells, _stamp))]
    if _ISO.fullmatch(cells[0]):
        return [_each(cells, _iso)]
    orders = ("dmy", "mdy") if re.search(_MONTH, cells[0].lower()) else ("ymd", "dmy", "mdy")
    ways = [_each(cells, partial(_stamp, order=order)) for order in orders]
    return sorted(ways, key=lambda seconds: np.nan_to_num(np.ptp(seconds), nan=np.inf))


def _from_calendar(year: Any, month: Any, day: Any) -> list[np.ndarray]:
    """The largest field that is there may start again."""
    if year is not None:
        return [_from_fields(year, month, day)]
    if month is None and day is not None:
        ends = day[:-1] * (day[1:] == 1) * np.isin(day[:-1], (28, 29, 30, 31, 365, 366))
        day = day + np.r_[0, ends.cumsum()]
    later = np.array(0) if month is None else np.cumsum(np.diff(month, prepend=0) < -6)
    # The first year or the second may be a leap year.
    return [_from_fields(first + later, month, day) for first in (2001, 2000, 2003)]


def _from_fields(year: Any, month: Any, day: Any) -> np.ndarray:
    """Month and day may be None. Without a month, the day counts from New Year."""
    year, day = _with_century(year), 1 if day is None else day
    months = np.clip(12 * (year - 1970) + (0 if month is None else month - 1), -9999, 9999)
    first, following = np.array([months, months + 1], int).astype("M8[M]").astype("M8[D]").view("q")
    valid = (year >= 1600) & (year <= 2200)
    if month is not None:
        valid = valid & (month >= 1) & (month <= 12) & (day >= 1) & (day <= following - first)
    return np.where(valid, (first + day - 1) * _DAY, np.nan)


def _with_century(year: Any) -> Any:
    return year + 1900 * (year < 100) + 100 * (year < 69)


def _packed_dates(stamps: np.ndarray, year_digits: int) -> Iterator[np.ndarray]:
    """YYYYMM, YYYYDDD, and YYYYMMDD with hh, hhmm or hhmmss, if every stamp is one."""
    rest = len(f"{stamps[0]:.0f}") - year_digits
    if rest not in (2, 3, 4, 6, 8, 10) or year_digits + rest < 6 or (stamps % 1).any():
        return
    year, digits = np.divmod(stamps, 10**rest)
    date, clock = np.divmod(digits * 10 ** (10 - rest), 10**6)
    if rest == 3:
        seconds = _from_fields(year, None, digits) + np.where((digits - 1) // 366, np.nan, 0)
    else:
        seconds = _from_fields(year, date // 100, date % 100 + (rest == 2)) + _hhmmss(clock)
    if np.isfinite(seconds).all():
        yield seconds


def _packed_clocks(stamps: np.ndarray) -> list[np.ndarray]:
    """hhmm and hhmmss, if every stamp is one."""
    if np.abs(stamps).max() > 240000 or (stamps % 1).any():
        return []
    return [
        seconds for seconds in map(_hhmmss, (100 * stamps, stamps)) if np.isfinite(seconds).all()
    ]


def _hhmmss(digits: np.ndarray) -> np.ndarray:
    hour, minute, second = digits // 10**4, digits // 100 % 100, digits % 100
    valid = (digits >= 0) & (digits <= 240000) & (minute < 60) & (second < 60)
    return np.where(valid, 3600 * hour + 60 * minute + second, np.nan)


def _is_telling(seconds: np.ndarray) -> bool:
    """Whether plain numbers with a long gap could not pass for this clock by chance."""
    steps = np.diff(_past_midnight(seconds))
    return np.ptp(steps) == 0 or len(np.unique(seconds // (3600 if min(steps) >= 60 else 60))) > 2


def _past_midnight(seconds: np.ndarray) -> np.ndarray:
    """A clock starts again at midnight."""
    if np.ptp(seconds) > _DAY:
        return seconds
    return seconds + _DAY * np.cumsum(np.diff(seconds, prepend=seconds[0]) < -_DAY / 2)


def in_months(seconds: np.ndarray) -> np.ndarray | None:
    """Months since 1970, if the dates are about whole months apart."""
    if len(seconds) < 2 or np.abs(np.diff(seconds)).min() < 28 * _DAY:
        return None
    if len(seconds) > 2 and (np.diff(seconds) == 30 * _DAY).all():
        return None
    months = seconds.astype("datetime64[s]").astype("datetime64[M]").astype(float)
    drift = seconds - months * 365.25 / 12 * _DAY
    return months if np.ptp(drift) < 6 * _DAY else None


def _each(cells: np.ndarray, read: Callable[[str], float]) -> np.ndarray:
    seconds = np.full(len(cells), np.nan)
    for row, cell in enumerate(cells):
        try:
            seconds[row] = read(cell)
        except (ValueError, OverflowError):
            break
    return seconds


def _iso(cell: str) -> float:
    moment = datetime.fromisoformat(cell + "-01" if len(cell) == 7 else cell.rstrip(" UTCGM"))
    return moment.replace(tzinfo=moment.tzinfo or UTC).timestamp()


def _stamp(cell: str, order: str = "") -> float:
    """A clock time, or with an `order` such as "dmy" a date, which may have a clock time."""
    if not (stamp := _STAMP.fullmatch(cell)):
        raise ValueError(cell)
    hour, half = int(stamp["hour"] or 0), stamp["half"]
    hour = hour % 12 + 12 * (half.lower() == "pm") if half else hour
    seconds = 60 * int(stamp["minute"] or 0) + float((stamp["second"] or "0").replace(",", "."))
    return _midnight(stamp["date"] or "", order) + 3600 * hour + seconds


@lru_cache(8)
def _midnight(date: str, order: str) -> float:
    if not (fields := dict(zip(order, re.findall(r"\w+", date.lower()), strict=True))):
        return 0
    month = int(fields["m"]) if fields["m"].isdigit() else _MONTHS.index(fields["m"][:3]) + 1
    year = _with_century(int(fields["y"]))
    return datetime(year, month, int(fields["d"]), tzinfo=UTC).timestamp()
