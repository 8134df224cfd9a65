"""CSV and whitespace-separated text."""

import cmath
import codecs
import warnings
from collections.abc import Iterator, Sequence
from itertools import islice
from pathlib import Path

import numpy as np

from spiketheory.errors import InputError
from spiketheory.reading.cells import Notation, any_number, infer_notation, is_missing
from spiketheory.reading.columns import best_header
from spiketheory.reading.dates import is_date
from spiketheory.reading.layout import Layout, find_layout, split
from spiketheory.reading.table import (
    MAX_SAMPLES,
    PREVIEW_ROWS,
    Column,
    Contents,
    Kind,
    Table,
    check_length,
    quoted,
)

# Room for titles and comments above the most samples allowed.
MAX_LINES = MAX_SAMPLES + 1000
_MOST_TITLE_LINES = 100_000
_CHUNK_BYTES = 2**18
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
    _check_line_count(path)
    lines = _opening_lines(path, encoding)
    layout = find_layout(lines, decimal, by_column=bool(asked))
    if len(layout.rows) == 1 and layout.width > 3:
        return _single_row(layout, decimal)
    names = best_header(layout.headers, asked)
    cells = [[_cell(row, index) for _, row in layout.rows] for index in range(layout.width)]
    columns = [
        _column(index + 1, names[index] if names else None, cells[index])
        for index in range(layout.width)
    ]

    def read(wanted: Sequence[Column]) -> Contents:
        notations = {
            column.number - 1: (
                None if column.kind == "date" else _notation(layout, column.number - 1, decimal)
            )
            for column in wanted
        }
        chunks = list(_chunks(path, encoding, layout, notations))
        numbers, *arrays = (np.concatenate(parts) for parts in zip(*chunks, strict=True))
        check_length(len(numbers))
        return Contents(arrays, lambda row: f"line {numbers[row]}")

    return Table(columns, read)


def _check_line_count(path: Path) -> None:
    """Counting bytes is many times quicker than reading numbers."""
    if path.stat().st_size <= MAX_LINES:
        return
    feeds = returns = run = 0
    with path.open("rb") as stream:
        while block := stream.read(2**22):
            feeds += block.count(b"\n")
            returns += block.count(b"\r") if not feeds else 0
            if max(feeds, returns) > MAX_LINES:
                raise InputError(f"it has more lines than the limit of {MAX_SAMPLES:,} samples")
            run = 0 if b"\n" in block or b"\r" in block else run + len(block)
            if run > 2**24:
                raise InputError("a line is over the limit of 16 MB: save one sample to a line")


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


def _cell(row: list[str], index: int) -> str:
    return row[index] if index < len(row) else ""


def _column(number: int, name: str | None, cells: list[str]) -> Column:
    filled = [cell for cell in cells if not is_missing(cell)]
    notation = infer_notation(filled, None)
    read = any_number if isinstance(notation, str) else notation.number
    values = np.array([value for cell in filled if (value := read(cell)) is not None])
    kind: Kind = "complex" if values.imag.any() else "real"
    if not any(cells):
        kind = "empty"
    elif 2 * sum(map(is_date, filled)) > len(filled):
        kind = "date"
    elif len(values) == 0 and filled:
        kind = "text"
    return Column(number, name, kind, values.real)


def _notation(layout: Layout, index: int, decimal: str | None) -> Notation:
    if decimal is not None:
        return Notation(decimal, grouped=True)
    notation = infer_notation((_cell(row, index) for _, row in layout.rows), layout.delimiter)
    if isinstance(notation, str):
        line = next(number for number, row in layout.rows if notation in row)
        raise InputError(
            f"line {line}: {quoted(notation)} may have a decimal mark or a thousands separator: "
            "pass --decimal comma or --decimal point"
        )
    return notation


def _single_row(layout: Layout, decimal: str | None) -> Table:
    """A row vector, as MATLAB writes one."""
    line, cells = layout.rows[0]
    rows = [(line, [cell]) for cell in cells[:PREVIEW_ROWS]]
    notation = _notation(Layout(layout.delimiter, 1, [], rows), 0, decimal)
    values = np.array([_number(cell, notation, line, index) for index, cell in enumerate(cells)])
    contents = Contents([values], lambda row: f"line {line}, column {row + 1}")
    kind: Kind = "complex" if values.imag.any() else "real"
    return Table([Column(1, None, kind, values.real)], lambda _: contents)


def _chunks(
    path: Path, encoding: str, layout: Layout, notations: dict[int, Notation | None]
) -> Iterator[list[np.ndarray]]:
    """The line numbers and the wanted columns of each stretch of rows. Dates stay text."""
    first = layout.rows[0][0]
    with path.open(encoding=encoding, errors="replace") as stream:
        for _ in range(first - 1):
            stream.readline()
        while lines := stream.readlines(_CHUNK_BYTES):
            chunk = _in_bulk(lines, first, layout, notations)
            chunk = chunk or _line_by_line(lines, first, layout, notations)
            if len(chunk[0]):
                yield chunk
            first += len(lines)


def _in_bulk(
    lines: list[str], first: int, layout: Layout, notations: dict[int, Notation | None]
) -> list[np.ndarray] | None:
    """NumPy's reader, for a stretch in which every line is a full row of finite numbers."""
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
    if not all(np.isfinite(array).all() for array in arrays):
        return None
    return [np.arange(first, first + len(lines)), *arrays]


def _line_by_line(
    lines: list[str], first: int, layout: Layout, notations: dict[int, Notation | None]
) -> list[np.ndarray]:
    numbers = []
    columns: dict[int, list[complex | str]] = {index: [] for index in notations}
    named = max(map(len, layout.headers), default=0)
    for number, line in enumerate(lines, start=first):
        cells = split(line, layout.delimiter)
        if not cells:
            continue
        for index, notation in notations.items():
            cell = _cell(cells, index)
            value = cell if notation is None else _number(cell, notation, number, index)
            columns[index].append(value)
        # Between blanks, a missing cell shifts the others; so does an extra one anywhere.
        if len(cells) > max(layout.width, named) or (
            len(cells) < layout.width and layout.delimiter is None
        ):
            raise InputError(
                f"line {number} has {len(cells)} values where the other lines have {layout.width}"
            )
        numbers.append(number)
    kinds = {index: object if notation is None else None for index, notation in notations.items()}
    return [np.array(numbers), *(np.array(columns[index], kinds[index]) for index in notations)]


def _number(cell: str, notation: Notation, line: int, index: int) -> complex:
    value = notation.number(cell)
    if value is not None and cmath.isfinite(value):
        return value
    where = f"line {line}, column {index + 1}"
    if value is not None:
        cause = "NaN" if cmath.isnan(value) else "infinite"
        raise InputError(f"{where}: {quoted(cell)} is {cause}; every sample must be finite")
    if is_missing(cell):
        shown = f" ({quoted(cell)})" if cell else ""
        raise InputError(f"{where}: a value is missing{shown}; the samples must have no gap")
    if any_number(cell) is not None:
        raise InputError(
            f"{where}: {quoted(cell)} does not have the decimal mark of the other lines; "
            "correct it, or pass --decimal comma or --decimal point"
        )
    raise InputError(f"{where}: {quoted(cell)} is not a number; start the line with # to skip it")
