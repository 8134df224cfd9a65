"""Touchstone files, versions 1 and 2, as columns that their option line names."""

import math
import re
from array import array
from collections.abc import Iterator
from itertools import product
from pathlib import Path

import numpy as np

from spiketheory.errors import InputError
from spiketheory.reading.arrays import array_table
from spiketheory.reading.cells import Notation, tidy
from spiketheory.reading.line_count import may_exceed_limit
from spiketheory.reading.rows import cell_value, wrong_width
from spiketheory.reading.table import Table

_OPTIONS = re.compile(
    r'^[ \t"]*#(?:[ \t,;]*(?:(?P<unit>[kmg]?hz)|(?P<form>ma|db|ri)|(?P<kind>[syzhg])|'
    r'(?P<ohms>r\b ?\S*|r?\d[\d.]*))(?![\w.]))*[ \t,;"]*(!.*)?$',
    re.IGNORECASE | re.MULTILINE,
)
_HALVES = {"ma": ("mag", "(deg)"), "db": ("(dB)", "(deg)"), "ri": ("re", "im")}


def touchstone_table(path: Path, encoding: str) -> Table | None:
    """None if the file has no option line."""
    with path.open(encoding=encoding, errors="replace") as stream:
        head = stream.read(2**16)
    by_name = re.fullmatch(r"\.([syzhg]\d+p|ts)", path.suffix, re.IGNORECASE)
    # Elsewhere, "# Hz dB" is an ordinary header, and a lone "#" an empty comment.
    for options in _OPTIONS.finditer(head):
        if options["form"] and options["kind"] and (options["unit"] or options["ohms"]):
            break
        if by_name and (options["form"] or len(re.findall(r"(?m)^[ \t]*#", head)) == 1):
            break
    else:
        return None
    may_exceed_limit(path)
    lines, numbers, width = [], array("d"), 0
    for line, row in _records(path, encoding, "[network data]" in head.lower()):
        if (width, len(row)) == (9, 5) and row[0] <= numbers[-9]:  # Noise parameters follow.
            break
        if len(row) != (width := width or len(row)):
            raise wrong_width(line, len(row), width)
        lines.append(line)
        numbers.extend(row)
    ports = math.isqrt(width // 2)
    if width != 1 + 2 * ports**2 or not ports or re.search(r"(?i)format\]\s*(low|upp)", head):
        raise InputError("its rows do not hold a frequency and a full Touchstone matrix")
    # Two ports alone go down the matrix's columns, unless the file says otherwise.
    order = -1 if ports == 2 and not re.search(r"(?i)order\]\s*12_21", head) else 1
    names = [f"frequency ({options['unit'] or 'GHz'})"] + [
        f"{(options['kind'] or 'S').upper()}{('_' * (ports > 9)).join(entry[::order])} {half}"
        for entry in product(map(str, range(1, ports + 1)), repeat=2)
        for half in _HALVES[(options["form"] or "ma").lower()]
    ]
    columns = np.frombuffer(numbers).reshape(-1, width).T
    return array_table(zip(names, columns, strict=True), lambda row: f"line {lines[row]}")


def _records(path: Path, encoding: str, keyed: bool) -> Iterator[tuple[int, list[float]]]:
    """Each frequency's line and numbers. A line with pairs alone continues the one above."""
    start = 0
    row: list[float] = []
    with path.open(encoding=encoding, errors="replace") as stream:
        for number, line in enumerate(stream, start=1):
            text = re.split("[!#]", tidy(line))[0].strip()
            if keyed or (not start and not re.match(r'"?[+-]?[.\d]', text)):
                keyed = keyed and not text.lower().startswith("[network data]")
                continue
            if text.startswith("["):
                break
            commas = "." not in text and re.search(r"\d[\s;]+[-+\d]", text)
            cells = re.findall(r'[^\s;"]+' if commas else r'[^\s;",]+', text)
            if len(cells) % 2 or not start:
                yield from [(start, row)] if start else []
                start, row = number, []
            notation = Notation("," if commas else ".")
            row += [cell_value(cell, notation, number, at).real for at, cell in enumerate(cells)]
    yield start, row
