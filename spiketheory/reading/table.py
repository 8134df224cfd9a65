"""What every kind of file is reduced to: columns, and a way to read some of them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

import numpy as np

from spiketheory.errors import InputError

MAX_SAMPLES = 20_000_000
MAX_BYTES = 2 * 10**9
MAX_COLUMNS = 10_000
PREVIEW_ROWS = 500

Kind = Literal["real", "complex", "date", "clock", "text", "empty"]


@dataclass(frozen=True, eq=False)
class Column:
    """`name` is None without a header. `preview` has the first values of a real column.

    Of dates it shows only which are equal. `unit` comes from a row of units under the header.
    """

    number: int
    name: str | None
    kind: Kind
    preview: np.ndarray
    length: int | None = None
    unit: str = ""

    def __str__(self) -> str:
        return f"column {self.number}" + (f" ({quoted(self.name)})" if self.name else "")


class EmptyRow(NamedTuple):
    """It stands `before` that sample. With delimiters it `has_cells`, unlike a blank line."""

    line: int
    before: int
    has_cells: bool


@dataclass(frozen=True, eq=False)
class Contents:
    """One array for each column asked for, and the words that point a user to a row of them.

    Missing values are NaN. `manner` says how the columns were read. `empty` has the empty rows
    between the samples.
    """

    arrays: list[np.ndarray]
    place: Callable[[int], str]
    manner: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    empty: Sequence[EmptyRow] = ()


@dataclass(frozen=True, eq=False)
class Table:
    """`why_unnamed` explains columns without names, if a line may have been meant as a header.

    `rate` is the samples a second that a sound file declares.
    """

    columns: list[Column]
    read: Callable[[Sequence[Column]], Contents]
    why_unnamed: str | None = None
    rate: float | None = None


def quoted(text: str) -> str:
    """A user's text for a message: short, on one line, with control characters escaped."""
    return repr(text if len(text) <= 40 else text[:37] + "...")


def listed(items: Sequence[Any], show: Callable[[Any], str] = str, most: int = 9) -> str:
    shown = ", ".join(map(show, items[:most]))
    return shown + (f" and {len(items) - most:,} more" if len(items) > most else "")


def line_list(numbers: Sequence[int]) -> str:
    return f"line{'s' * (len(numbers) > 1)} {listed(numbers, most=5)}"


def spread(values: np.ndarray) -> float:
    """The range of the values that are not missing."""
    known = values[np.isfinite(values)]
    return float(known.max()) - float(known.min()) if len(known) else 0.0


def check_length(count: int) -> None:
    if count > MAX_SAMPLES:
        raise InputError(f"{count:,} samples are more than the limit of {MAX_SAMPLES:,}")
