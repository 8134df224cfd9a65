"""Dates and clock times, as text, as packed digits or in several columns, as seconds."""

import re
from collections.abc import Callable, Iterator
from datetime import UTC, datetime
from typing import Any

import numpy as np

_CLOCK = r"(\d{1,2}):(\d\d)(?::(\d\d(?:[.,]\d+)?))? ?([ap]m)?"
_ONLY_CLOCK = re.compile(_CLOCK, re.IGNORECASE)
_DATE = re.compile(
    rf"(\d{{1,4}})([-/.])(\d{{1,2}})\2(\d{{1,4}})(?:[T, ]+{_CLOCK}(?:Z|UTC|GMT)?)?", re.IGNORECASE
)
_ZONE = r" ?(Z|UTC|GMT|[+-][\d:]+)?"
_ISO = re.compile(rf"\d{{4}}-\d\d(-\d\d([T ][\d:.,]+{_ZONE})?)?|\d{{8}}T[\d:.]+{_ZONE}")
# Where the year, the month and the day stand.
_ORDERS = ((0, 1, 2), (2, 1, 0), (2, 0, 1))
_DAY = 86_400
_SECONDS = {"hour": 3600, "minute": 60, "second": 1}
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_MONTH = rf"(?P<month>{'|'.join(_MONTHS)})[a-z]*\.?"
_SPELT = (
    re.compile(rf"(?P<day>\d\d?)[- ]{_MONTH}[- ](?P<year>\d{{2,4}})", re.IGNORECASE | re.ASCII),
    re.compile(rf"{_MONTH} (?P<day>\d\d?),? (?P<year>\d{{4}})", re.IGNORECASE | re.ASCII),
)


def is_date(cell: str) -> bool:
    return any(pattern.fullmatch(_in_digits(cell)) for pattern in (_ISO, _DATE, _ONLY_CLOCK))


def is_clock(cell: str) -> bool:
    return _ONLY_CLOCK.fullmatch(cell) is not None


def readings(parts: dict[str, np.ndarray]) -> list[tuple[np.ndarray, str]]:
    """An axis as numbers and their unit, for each way to read it, likeliest first.

    01/02/2024 has two, and so has 1230. NaN marks a row that a way cannot read.
    """
    stamps = parts.get("stamp")
    if stamps is None:
        year, month, day = (parts.get(field) for field in ("year", "month", "day"))
        years = [year]
        if year is None:  # The first or the second may be a leap year.
            later = 0 if month is None else np.cumsum(np.diff(month, prepend=0) < -6)
            years = [np.asarray(first + later) for first in (2001, 2000, 2003)]
        days = [_from_fields(year, month, day) for year in years]
    elif stamps.dtype == object:
        # The reading with the shortest span is the likeliest.
        days = sorted(_from_text(stamps.tolist()), key=lambda s: np.nan_to_num(np.ptp(s), nan=1e99))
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
        clocks = ([_each(clock.tolist(), _clock)] if is_text else _packed_clocks(clock)) or clocks
    if stamps is None and parts.keys().isdisjoint(("year", "month", "day")):
        clocks = [_past_midnight(clocks[0])]
    return [(day + clock, "seconds") for day in days for clock in clocks]


def is_packed(stamps: np.ndarray) -> bool:
    """Whether the numbers are all dates such as 20240301 or 202403011300."""
    return bool(stamps[0] >= 10**7) and any(True for _ in _packed_dates(stamps, 4))


def _from_text(cells: list[str]) -> list[np.ndarray]:
    if _in_digits(cells[0]) != cells[0]:
        return [_each([_in_digits(cell) for cell in cells], _in_order((2, 1, 0)))]
    if is_clock(cells[0]):
        return [_past_midnight(_each(cells, _clock))]
    if _ISO.fullmatch(cells[0]):
        return [_each(cells, _iso)]
    return [_each(cells, _in_order(order)) for order in _ORDERS]


def _from_fields(year: Any, month: Any, day: Any) -> np.ndarray:
    """Month and day may be None. Without a month, the day counts from New Year."""
    day = 1 if day is None else day
    year = np.where(year < 100, year + np.where(year < 69, 2000, 1900), year)
    months = 12 * (year - 1970) + (0 if month is None else month - 1)
    first, following = (
        np.clip(months + later, -9999, 9999)
        .astype(int)
        .astype("M8[M]")
        .astype("M8[D]")
        .astype(float)
        for later in (0, 1)
    )
    valid = (year >= 1600) & (year <= 2200)
    if month is not None:
        valid = valid & (month >= 1) & (month <= 12) & (day >= 1) & (day <= following - first)
    return np.where(valid, (first + day - 1) * _DAY, np.nan)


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
    months = seconds.astype("datetime64[s]").astype("datetime64[M]").astype(float)
    drift = seconds - months * 365.25 / 12 * _DAY
    return months if np.ptp(drift) < 6 * _DAY else None


def _in_digits(cell: str) -> str:
    """1 Mar 2024 and March 1, 2024 become 1/3/2024."""
    for pattern in _SPELT:
        if match := pattern.match(cell):
            month = _MONTHS.index(match["month"].casefold()) + 1
            return f"{match['day']}/{month}/{match['year']}{cell[match.end() :]}"
    return cell


def _each(cells: list[str], read: Callable[[str], float]) -> np.ndarray:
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


def _clock(cell: str) -> float:
    if not (match := _ONLY_CLOCK.fullmatch(cell)):
        raise ValueError(cell)
    return _since_midnight(*match.groups())


def _since_midnight(hour: str, minute: str, second: str | None, half: str | None) -> float:
    hours = int(hour) % 12 + 12 * (half.lower() == "pm") if half else int(hour)
    return 3600 * hours + 60 * int(minute) + float((second or "0").replace(",", "."))


def _in_order(order: tuple[int, int, int]) -> Callable[[str], float]:
    def read(cell: str) -> float:
        if not (match := _DATE.fullmatch(cell)):
            raise ValueError(cell)
        year, month, day = (int(match.group(1, 3, 4)[position]) for position in order)
        if year < 100:
            year += 2000 if year < 69 else 1900
        midnight = datetime(year, month, day, tzinfo=UTC).timestamp()
        return midnight + (_since_midnight(*match.groups()[4:]) if match[5] else 0)

    return read
