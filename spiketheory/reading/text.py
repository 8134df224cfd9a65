"""CSV and whitespace-separated text."""

import codecs
from collections.abc import Iterable, Sequence
from itertools import islice
from pathlib import Path

import numpy as np

from spiketheory.errors import InputError
from spiketheory.reading import doubts, rows
from spiketheory.reading.arrays import array_table
from spiketheory.reading.cells import Notation, any_number, infer_notation, is_missing
from spiketheory.reading.dates import is_clock, is_date
from spiketheory.reading.layout import MAX_LONG_ROWS, Layout, find_layout, split
from spiketheory.reading.line_count import check_row_count, may_exceed_limit
from spiketheory.reading.names import best_header
from spiketheory.reading.table import (
    PREVIEW_ROWS,
    Column,
    Contents,
    Kind,
    Table,
    check_length,
    quoted,
)

_MOST_TITLE_LINES = 100_000
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}


def text_encoding(head: bytes) -> str | None:
    """The encoding of a file that opens with these bytes, or None if it is not text."""
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if head.startswith(mark):
            return encoding
    if b"\0" in head:
        for encoding in ("utf-16-le", "utf-16-be"):
            text = head.decode(encoding, "replace")
            if "\0" not in text and 2 * sum(map(str.isascii, text)) > len(text):
                return encoding
        return None
    try:
        codecs.getincrementaldecoder("utf-8")().decode(head)
    except UnicodeDecodeError:
        # Digits are the same in every code page, so a wrong guess can only misspell a name.
        return "cp1252"
    return "utf-8"


def text_table(path: Path, encoding: str, decimal: str | None, asked: Sequence[str]) -> Table:
    """`asked` holds the columns that the user chose, by name or by number."""
    near_limit = may_exceed_limit(path)
    lines = _opening_lines(path, encoding)
    layout = find_layout(lines, decimal, asked)
    if near_limit:
        check_row_count(path, lines, layout)
    warnings = tuple(doubts.heading_warnings(lines, layout))
    if layout.width > 3 and len(layout.rows) <= (1 if layout.headers else MAX_LONG_ROWS):
        return _along_rows(layout, decimal, warnings)
    names = best_header(layout.headers, asked)
    numbers = [number for number, _ in layout.rows]
    cells = [[rows.cell_at(row, index) for _, row in layout.rows] for index in range(layout.width)]
    units = layout.headers[0] if names and names != layout.headers[0] else [""] * layout.width
    columns = [
        _column(index + 1, names[index] if names else None, units[index], cells[index])
        for index in range(layout.width)
    ]

    def read(wanted: Sequence[Column]) -> Contents:
        notations: rows.Notations = dict.fromkeys(column.number - 1 for column in wanted)
        for index in notations:
            if columns[index].kind not in ("date", "clock"):
                notations[index] = _notation(cells[index], numbers, layout.delimiter, decimal)
        chunks = list(rows.later_rows(path, encoding, layout, notations))
        skipped, about_first = doubts.first_row(layout, sum(len(chunk.lines) for chunk in chunks))
        first = [] if skipped else [lines[numbers[0] - 1]]
        chunks.insert(0, rows.line_by_line(first, numbers[0], layout, notations))
        empty = dict(line for chunk in chunks for line in chunk.empty_lines.items())
        filled = [(chunk.lines, *chunk.arrays) for chunk in chunks if len(chunk.lines)]
        places, *arrays = (np.concatenate(parts) for parts in zip(*filled, strict=True))
        check_length(len(places))
        return Contents(
            arrays,
            lambda row: f"line {places[row]}",
            _commas((cells[index], notation) for index, notation in notations.items()),
            warnings + about_first,
            doubts.empty_rows(places, empty),
        )

    return Table(columns, read, None if names else _why_unnamed(lines, layout))


def _why_unnamed(lines: list[str], layout: Layout) -> str | None:
    number = layout.rows[0][0] - 1
    if number == 0 or layout.width == 1 or not split(lines[number - 1], layout.delimiter):
        return None
    line = quoted(lines[number - 1].strip())
    return f"line {number} ({line}) does not split into {layout.width} names"


def _commas(columns: Iterable[tuple[list[str], Notation | None]]) -> tuple[str, ...]:
    used = any(way and way.mark == "," and "," in "".join(cells) for cells, way in columns)
    return ("with decimal commas",) * used


def _opening_lines(path: Path, encoding: str) -> list[str]:
    """Enough lines to get past any titles and well into the samples."""
    lines, numeric, size = [], 0, 0
    with path.open(encoding=encoding, errors="replace") as stream:
        for line in islice(stream, _MOST_TITLE_LINES):
            lines.append(line)
            numeric += any(map(str.isdigit, line[:200])) and not line.startswith(("#", "%"))
            size += len(line)
            if numeric >= PREVIEW_ROWS or (size > 2**20 and numeric >= 20):
                break
    return lines


def _column(number: int, name: str | None, unit: str, cells: list[str]) -> Column:
    filled = [cell for cell in cells if not is_missing(cell)]
    notation = infer_notation(filled, None)
    read = any_number if isinstance(notation, str) else notation.number
    numbers = [read(cell) for cell in cells]
    values = np.array([np.nan if number is None else number for number in numbers])
    kind: Kind = "complex" if np.nan_to_num(values.imag).any() else "real"
    if not any(cells):
        kind = "empty"
    elif 2 * sum(map(is_date, filled)) > len(filled):
        kind = "clock" if is_clock(filled[0]) else "date"
        values = np.unique(cells, return_inverse=True)[1]
    elif filled and numbers.count(None) == len(cells):
        kind = "text"
    return Column(number, name, kind, values.real, unit=unit)


def _notation(
    cells: list[str], lines: list[int], delimiter: str | None, mark: str | None
) -> Notation:
    if mark is not None:
        return Notation(mark, grouped=True)
    if isinstance(notation := infer_notation(cells, delimiter), str):
        raise InputError(
            f"line {lines[cells.index(notation)]}: {quoted(notation)} may have a decimal mark or "
            "a thousands separator: pass --decimal comma or --decimal point"
        )
    return notation


def _along_rows(layout: Layout, decimal: str | None, warnings: tuple[str, ...]) -> Table:
    """A row vector, as MATLAB writes one, or a few. Each row counts as a column."""
    vectors, notations, length = [], [], len(layout.rows[0][1])
    for line, cells in layout.rows:
        notation = _notation(cells[:PREVIEW_ROWS], [line] * len(cells), layout.delimiter, decimal)
        notations.append((cells, notation))
        vectors.append([rows.cell_value(cell, notation, line, at) for at, cell in enumerate(cells)])
        if len(cells) != length:
            raise rows.wrong_width(line, len(cells), length)
    table, several = array_table((None, np.array(vector)) for vector in vectors), len(vectors) > 1
    manner = ("with rows taken as columns",) * several + _commas(notations)

    def read(wanted: Sequence[Column]) -> Contents:
        line, arrays = layout.rows[wanted[0].number - 1][0], table.read(wanted).arrays
        return Contents(arrays, lambda row: f"line {line}, column {row + 1}", manner, warnings)

    why = f"its {len(vectors)} long rows are taken as columns" if several else None
    return Table(table.columns, read, why)
