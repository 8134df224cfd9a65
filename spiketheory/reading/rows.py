"""Turning the rows of a text file into numbers, a stretch at a time."""

import cmath
import warnings
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from spiketheory.errors import InputError
from spiketheory.reading.cells import Notation, any_number, is_missing
from spiketheory.reading.layout import Layout, is_comment, split
from spiketheory.reading.table import quoted

_CHUNK_BYTES = 2**18

# The wanted columns by index. Dates have no notation, and stay text.
Notations = dict[int, Notation | None]


@dataclass(frozen=True, eq=False)
class Chunk:
    """A stretch of rows: their line numbers and the wanted columns.

    `empty_lines` says of each empty row whether it has delimiters.
    """

    lines: np.ndarray
    arrays: list[np.ndarray]
    empty_lines: dict[int, bool]


def cell_at(row: list[str], index: int) -> str:
    return row[index] if index < len(row) else ""


def later_rows(path: Path, encoding: str, layout: Layout, notations: Notations) -> Iterator[Chunk]:
    """Every row after the first, which may prove to be a header once the rest are counted."""
    first = layout.rows[0][0] + 1
    with path.open(encoding=encoding, errors="replace") as stream:
        for _ in range(first - 1):
            stream.readline()
        while lines := stream.readlines(_CHUNK_BYTES):
            chunk = _in_bulk(lines, first, layout, notations)
            yield chunk or line_by_line(lines, first, layout, notations)
            first += len(lines)


def _in_bulk(lines: list[str], first: int, layout: Layout, notations: Notations) -> Chunk | None:
    """NumPy's reader, for a stretch in which every line is a full row of numbers."""
    marks = {notation.mark if notation else None for notation in notations.values()}
    text = "".join(lines)
    if marks == {","} and "." not in text and layout.delimiter != ",":
        text = text.replace(",", ".")
    elif marks != {"."}:
        return None
    if not text.isascii() or text.count(")") != text.count("j)"):
        return None
    is_complex = "i" in text or "j" in text
    try:
        with warnings.catch_warnings(action="ignore"):
            table = np.loadtxt(
                text.replace("i", "j").split("\n"),
                complex if is_complex else float,
                delimiter=layout.delimiter,
                comments=None,
                ndmin=2,
            )
    except ValueError:
        return None
    if table.shape != (len(lines), layout.width):
        return None
    arrays = [table[:, index].copy() for index in notations]
    if any(np.isinf(array).any() for array in arrays):
        return None
    return Chunk(np.arange(first, first + len(lines)), arrays, {})


def line_by_line(lines: list[str], first: int, layout: Layout, notations: Notations) -> Chunk:
    numbers, empty_lines = [], {}
    columns: dict[int, list[complex | str]] = {index: [] for index in notations}
    named = max(map(len, layout.headers), default=0)
    for number, line in enumerate(lines, start=first):
        cells = split(line, layout.delimiter)
        if not cells:
            if not is_comment(line):
                empty_lines[number] = layout.width > 1 and (layout.delimiter or "\0") in line
            continue
        if len(cells) != layout.width and _is_remark(cells, layout):
            raise InputError(
                f"line {number}: {quoted(line.strip())} is not a row of numbers; if it stands for "
                "no sample, start it with #"
            )
        for index, notation in notations.items():
            cell = cell_at(cells, index)
            value = cell if notation is None else cell_value(cell, notation, number, index)
            columns[index].append(value)
        # Between blanks, a missing cell shifts the others; so does an extra one anywhere.
        if len(cells) > max(layout.width, named) or (
            len(cells) < layout.width and layout.delimiter is None
        ):
            raise wrong_width(number, len(cells), layout.width)
        numbers.append(number)
    kinds = {index: object if notation is None else None for index, notation in notations.items()}
    arrays = [np.array(columns[index], kinds[index]) for index in notations]
    return Chunk(np.array(numbers), arrays, empty_lines)


def _is_remark(cells: list[str], layout: Layout) -> bool:
    """Whether the line opens with a word where the rows open with a number."""
    word = cells[0]
    if not word[:1].isalpha() or is_missing(word) or any_number(word) is not None:
        return False
    usual = layout.rows[len(layout.rows) // 2][1][0]
    return any_number(usual) is not None


def wrong_width(line: int, count: int, width: int) -> InputError:
    values = "1 value" if count == 1 else f"{count} values"
    return InputError(f"line {line} has {values} where the other lines have {width}")


def cell_value(cell: str, notation: Notation, line: int, index: int) -> complex:
    value = notation.number(cell)
    if value is not None and not cmath.isinf(value):
        return value
    if is_missing(cell):
        return cmath.nan
    where = f"line {line}, column {index + 1}"
    if value is not None:
        raise InputError(f"{where}: {quoted(cell)} is infinite; write NaN for a missing sample")
    if any_number(cell) is not None:
        raise InputError(
            f"{where}: {quoted(cell)} does not have the decimal mark of the other lines; "
            "correct it, or pass --decimal comma or --decimal point"
        )
    raise InputError(
        f"{where}: {quoted(cell)} is not a number; write NaN if it is a missing sample, or start "
        "the line with # if it is none"
    )
