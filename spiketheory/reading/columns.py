"""Deciding which columns hold the samples and the time, or saying which option would."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass

from spiketheory.errors import InputError
from spiketheory.reading.spacing import looks_like_time
from spiketheory.reading.table import Column, quoted

_REAL = {"re", "real", "realpart"}
_IMAGINARY = {"im", "imag", "imaginary", "imagpart"}
_TIME = {"t", "time", "times", "timestamp", "date", "datetime", "seconds", "epoch"}
# These may name a counter or the samples themselves, so the values must look the part too.
_COUNTER = {"", "k", "n", "i", "index", "idx", "sample", "row", "unnamed"}
_LISTED = 8


@dataclass(frozen=True)
class Choice:
    values: Column
    imaginary: Column | None
    time: Column | None


def best_header(headers: list[list[str]], asked: Sequence[str]) -> list[str] | None:
    """Of a title, a header and a line of units, the one that has the names wanted."""
    wanted = {_folded(name) for name in asked}

    def merit(names: list[str]) -> tuple[int, int]:
        known = sum(bool(set(_words(name)) & (_REAL | _IMAGINARY | _TIME)) for name in names)
        return len(wanted & set(map(_folded, names))), known

    return max(headers, key=merit, default=None)


def choose_columns(
    columns: list[Column], values: str | None, imaginary: str | None, time: str | None
) -> Choice:
    """Each request is a name or a number from 1; `time` may also be "none"."""
    if imaginary is not None and values is None:
        raise InputError("--imag needs --column, for the real parts")
    first = None if values is None else _find(columns, values, "--column")
    second = None if imaginary is None else _find(columns, imaginary, "--imag")
    unchecked = time is not None and _folded(time) == "none"
    clock = None if time is None or unchecked else _find(columns, time, "--time")
    if first is None:
        first, second = _samples([column for column in columns if column is not clock])
    if time is None:
        others = [c for c in columns if c not in (first, second) and c.length == first.length]
        clock = _time(others)
    chosen = [column for column in (first, second, clock) if column is not None]
    if len(set(chosen)) < len(chosen):
        raise InputError("--column, --imag and --time must name different columns")
    if len({column.length for column in chosen}) > 1:
        raise InputError(f"{' and '.join(map(str, chosen))} differ in length")
    for column in (first, second):
        if column is not None and column.kind == "date":
            raise InputError(f"{column} holds dates, not samples")
    return Choice(first, second, clock)


def left_out_warnings(columns: list[Column], choice: Choice) -> tuple[str, ...]:
    """About the other half of a pair of real and imaginary columns."""
    parts = _parts(columns)
    if parts is None or choice.imaginary is not None or choice.values not in parts:
        return ()
    real, imaginary = parts
    return (
        f"Only {choice.values} was read, as real samples. For complex ones, pass "
        f"--column {real.number} --imag {imaginary.number}.",
    )


def _folded(name: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", name).casefold().split())


def _words(name: str | None) -> list[str]:
    """Re(x), x_re and realPart all hold the word for a real part."""
    return re.findall(r"[^\W\d_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name or "").lower())


def _find(columns: list[Column], request: str, option: str) -> Column:
    if re.fullmatch(r"[+-]?\d{1,9}", request.strip(), re.ASCII):
        if 1 <= int(request) <= len(columns):
            return columns[int(request) - 1]
        if not any(column.name == request for column in columns):
            there = (
                f"columns count from 1 to {len(columns)}" if columns[1:] else "it has one column"
            )
            raise InputError(f"{option} {int(request)}: {there}")
    named = [(column, column.name) for column in columns if column.name is not None]
    wanted = _folded(request)
    matches = (
        [column for column, name in named if name == request]
        or [column for column, name in named if _folded(name) == wanted]
        or [column for column, name in named if re.split(r" ?[(\[]", _folded(name))[0] == wanted]
    )
    if len(matches) == 1:
        return matches[0]
    if matches:
        raise InputError(f"{option} {quoted(request)} fits {_listed(matches)}: give its number")
    there = f"there are {_listed(columns)}" if named else "there is no header, so give a number"
    raise InputError(f"{option}: no column is named {quoted(request)}; {there}")


def _samples(columns: list[Column]) -> tuple[Column, Column | None]:
    numeric = [column for column in columns if column.kind in ("real", "complex")]
    if not numeric:
        raise InputError("no column holds numbers")
    if parts := _parts(columns):
        return parts
    if len(numeric) == 1:
        # A time beside cells such as "1.5 V" must not be taken for the samples.
        only = numeric[0]
        beside_others = any(column.kind == "text" for column in columns[only.number :])
        if looks_like_time(only.preview) and (beside_others or _named_time(only)):
            raise InputError(
                f"the only numbers, in {only}, look like times: if they are the samples, "
                f"pass --column {only.number}"
            )
        return only, None
    complex_ones = [column for column in numeric if column.kind == "complex"]
    rest = [column for column in numeric if not _counts(column, numeric, bool(complex_ones))]
    if len(rest) == 1:
        return rest[0], None
    if not rest:
        raise InputError(
            f"only times were found among {_listed(columns)}: choose the samples with --column"
        )
    if len(rest) > 3 or complex_ones:
        raise InputError(f"choose the samples with --column: there are {_listed(rest)}")
    one, two = (column.number for column in rest[-2:])
    if len(rest) == 2 and rest[0].name is None:
        raise InputError(
            f"two unnamed columns are ambiguous: pass --column {two} if they are time and value, "
            f"or --column {one} --imag {two} if they are real and imaginary parts"
        )
    raise InputError(
        f"{_listed(rest)} are ambiguous: pass --column {two} to take one as the samples, or "
        f"--column {one} --imag {two} to take two as real and imaginary parts"
    )


def _parts(columns: list[Column]) -> tuple[Column, Column] | None:
    real = [column for column in columns if _REAL & set(_words(column.name))]
    imaginary = [column for column in columns if _IMAGINARY & set(_words(column.name))]
    if not real and not imaginary:
        real, imaginary = ([c for c in columns if _words(c.name)[:1] == [part]] for part in "iq")
    if len(real) == len(imaginary) == 1 and real != imaginary:
        return real[0], imaginary[0]
    return None


def _named_time(column: Column) -> bool:
    return column.kind == "real" and bool(_TIME & set(_words(column.name)[:1]))


def _counts(column: Column, columns: list[Column], beside_complex: bool) -> bool:
    """Whether the column is plainly a time or a row number, and so not the samples."""
    if column.kind != "real" or (column.name is None and not beside_complex):
        return False
    leading = column is columns[0] or (_words(column.name) or [""])[0] in _COUNTER
    return _named_time(column) or (leading and looks_like_time(column.preview))


def _time(others: list[Column]) -> Column | None:
    dated = [column for column in others if column.kind == "date"]
    rising = [c for c in others if c.kind == "real" and looks_like_time(c.preview)]
    named = [c for c in others if _named_time(c) and (c in rising or not _capital_t(c))]
    leading = [column for column in rising if column.number == 1 and not _is_part(column)]
    return next(iter(dated + named + leading), None)


def _is_part(column: Column) -> bool:
    return bool((_REAL | _IMAGINARY) & set(_words(column.name)))


def _capital_t(column: Column) -> bool:
    """T is as often a temperature as a time."""
    return re.match(r"T(?![a-zA-Z])", column.name or "") is not None


def _listed(columns: list[Column]) -> str:
    shown = ", ".join(map(str, columns[:_LISTED]))
    return shown + (f" and {len(columns) - _LISTED:,} more" if len(columns) > _LISTED else "")
