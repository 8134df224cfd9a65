"""CSV and whitespace-separated text."""

import codecs
from collections.abc import Sequence
from itertools import islice
from pathlib import Path

import numpy as np

from spiketheory.errors import InputError
from spiketheory.reading import doubts
from spiketheory.reading.cells import Notation, any_number, infer_notation, is_missing
from spiketheory.reading.dates import is_clock, is_date
from spiketheory.reading.layout import MAX_LONG_ROWS, Layout, find_layout, split
from spiketheory.reading.line_count import blocks, may_exceed_limit, numeric_lines
from spiketheory.reading.names import best_header
from spiketheory.reading.rows import (
    Chunk,
    cell_at,
    cell_value,
    later_rows,
    line_by_line,
    wrong_width,
)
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
        _check_row_count(path, lines, layout)
    heading_warnings = tuple(doubts.heading_warnings(lines, layout))
    if layout.width > 3 and len(layout.rows) <= (1 if layout.headers else MAX_LONG_ROWS):
        return _along_rows(layout, decimal, heading_warnings)
    names = best_header(layout.headers, asked)
    cells = [[cell_at(row, index) for _, row in layout.rows] for index in range(layout.width)]
    units = layout.headers[0] if names and names != layout.headers[0] else [""] * layout.width
    columns = [
        _column(index + 1, names[index] if names else None, units[index], cells[index])
        for index in range(layout.width)
    ]

    def read(wanted: Sequence[Column]) -> Contents:
        notations = {
            column.number - 1: (
                None
                if column.kind in ("date", "clock")
                else _notation(layout, column.number - 1, decimal)
            )
            for column in wanted
        }
        chunks, first_row_warnings = _all_rows(path, encoding, lines, layout, notations)
        empty = dict(line for chunk in chunks for line in chunk.empty_lines.items())
        filled = [(chunk.lines, *chunk.arrays) for chunk in chunks if len(chunk.lines)]
        numbers, *arrays = (np.concatenate(parts) for parts in zip(*filled, strict=True))
        check_length(len(numbers))
        commas = any(_has_decimal_commas(cells[index], notations[index]) for index in notations)
        return Contents(
            arrays,
            lambda row: f"line {numbers[row]}",
            ("with decimal commas",) if commas else (),
            (*heading_warnings, *first_row_warnings),
            doubts.empty_rows(numbers, empty),
        )

    return Table(columns, read, None if names else _why_unnamed(lines, layout))


def _all_rows(
    path: Path,
    encoding: str,
    lines: list[str],
    layout: Layout,
    notations: dict[int, Notation | None],
) -> tuple[list[Chunk], list[str]]:
    """The rows, less the first if it proves to be a header, and any warning about that."""
    first = layout.rows[0][0]

    def first_row() -> Chunk:
        return line_by_line([lines[first - 1]], first, layout, notations)

    if not doubts.may_be_header(layout):
        return [first_row(), *later_rows(path, encoding, layout, notations)], []
    chunks = list(later_rows(path, encoding, layout, notations))
    role = doubts.first_row_role(layout, sum(len(chunk.lines) for chunk in chunks))
    if role is None:
        return [first_row(), *chunks], []
    skipped = doubts.first_row_stands_apart(layout)
    warning = doubts.first_row_warning(layout, role, skipped=skipped)
    return chunks if skipped else [first_row(), *chunks], [warning]


def _check_row_count(path: Path, lines: list[str], layout: Layout) -> None:
    titles = "".join(lines[: layout.rows[0][0] - 1]).encode()
    count = numeric_lines(blocks(path)) - numeric_lines([titles])
    if doubts.first_row_role(layout, count - 1) and doubts.first_row_stands_apart(layout):
        count -= 1
    check_length(count)


def _why_unnamed(lines: list[str], layout: Layout) -> str | None:
    number = layout.rows[0][0] - 1
    if number == 0 or layout.width == 1 or not split(lines[number - 1], layout.delimiter):
        return None
    line = quoted(lines[number - 1].strip())
    return f"line {number} ({line}) does not split into {layout.width} names"


def _has_decimal_commas(cells: list[str], notation: Notation | None) -> bool:
    return notation is not None and notation.mark == "," and any("," in cell for cell in cells)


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


def _notation(layout: Layout, index: int, decimal: str | None) -> Notation:
    if decimal is not None:
        return Notation(decimal, grouped=True)
    notation = infer_notation((cell_at(row, index) for _, row in layout.rows), layout.delimiter)
    if isinstance(notation, str):
        line = next(number for number, row in layout.rows if notation in row)
        raise InputError(
            f"line {line}: {quoted(notation)} may have a decimal mark or a thousands separator: "
            "pass --decimal comma or --decimal point"
        )
    return notation


def _along_rows(layout: Layout, decimal: str | None, doubtful: tuple[str, ...]) -> Table:
    """A row vector, as MATLAB writes one, or a few. Each row counts as a column."""
    columns, commas = [], False
    arrays: list[np.ndarray] = []
    for number, (line, cells) in enumerate(layout.rows, start=1):
        rows = [(line, [cell]) for cell in cells[:PREVIEW_ROWS]]
        notation = _notation(Layout(layout.delimiter, 1, [], rows), 0, decimal)
        commas = commas or _has_decimal_commas(cells, notation)
        values = np.array([cell_value(cell, notation, line, at) for at, cell in enumerate(cells)])
        if arrays and len(cells) != len(arrays[0]):
            raise wrong_width(line, len(cells), len(arrays[0]))
        kind: Kind = "complex" if values.imag.any() else "real"
        columns.append(Column(number, None, kind, values.real[:PREVIEW_ROWS]))
        arrays.append(values)
    several = len(columns) > 1
    manner = ("with rows taken as columns",) * several + ("with decimal commas",) * commas

    def read(wanted: Sequence[Column]) -> Contents:
        line = layout.rows[wanted[0].number - 1][0]
        return Contents(
            [arrays[column.number - 1] for column in wanted],
            lambda row: f"line {line}, column {row + 1}",
            manner,
            doubtful,
        )

    why = f"its {len(columns)} long rows are taken as columns" if several else None
    return Table(columns, read, why)
