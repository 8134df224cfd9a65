"""Dates and clock times in a text file, as seconds."""

import re
from collections.abc import Callable, Iterator
from datetime import UTC, datetime

import numpy as np

_CLOCK = r"(\d{1,2}):(\d\d)(?::(\d\d(?:[.,]\d+)?))? ?([ap]m)?"
_ONLY_CLOCK = re.compile(_CLOCK, re.IGNORECASE)
_DATE = re.compile(rf"(\d{{1,4}})([-/.])(\d{{1,2}})\2(\d{{1,4}})(?:[T, ]+{_CLOCK})?", re.IGNORECASE)
_ISO = re.compile(r"\d{4}-\d\d(-\d\d([T ][\d:.,]+ ?(Z|UTC|[+-][\d:]+)?)?)?")
# Where the year, the month and the day stand.
_ORDERS = ((0, 1, 2), (2, 1, 0), (2, 0, 1))
_DAY = 86_400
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


def readings(cells: list[str]) -> Iterator[np.ndarray]:
    """The cells in seconds, once for each way to read them: 01/02/2024 has two. NaN is no date."""
    if _in_digits(cells[0]) != cells[0]:
        yield _each([_in_digits(cell) for cell in cells], _in_order((2, 1, 0)))
    elif is_clock(cells[0]):
        seconds = _each(cells, _clock)
        # The clock starts again at midnight.
        yield seconds + _DAY * np.cumsum(np.diff(seconds, prepend=seconds[0]) < -_DAY / 2)
    elif _ISO.fullmatch(cells[0]):
        yield _each(cells, _iso)
    else:
        for order in _ORDERS:
            yield _each(cells, _in_order(order))


def in_months(seconds: np.ndarray) -> np.ndarray | None:
    """Months since 1970, if the dates are about whole months apart."""
    if len(seconds) < 2 or np.diff(seconds).min() < 28 * _DAY:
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
    moment = datetime.fromisoformat(cell + "-01" if len(cell) == 7 else cell.removesuffix(" UTC"))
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
