"""Sizing a text file from its bytes, which is many times quicker than reading its numbers."""

from collections.abc import Iterable, Iterator
from pathlib import Path

import numpy as np

from spiketheory.errors import InputError
from spiketheory.reading.doubts import first_row
from spiketheory.reading.layout import Layout
from spiketheory.reading.table import MAX_SAMPLES, check_length

# Room for titles and comments above the most samples allowed.
MAX_LINES = MAX_SAMPLES + 1000
# Null bytes are the other half of UTF-16's digits.
_PADDING = b' \t"\0\xef\xbb\xbf\xfe\xff'
_OPENS_A_NUMBER = np.isin(np.arange(256), list(b"0123456789+-.("))


def may_exceed_limit(path: Path) -> bool:
    """Whether the file has more lines than the limit on samples. Far more are refused."""
    if path.stat().st_size <= MAX_SAMPLES:
        return False
    feeds = returns = run = 0
    for block in _blocks(path):
        feeds += block.count(b"\n")
        returns += block.count(b"\r") if not feeds else 0
        if max(feeds, returns) > MAX_LINES:
            raise InputError(f"it has more lines than the limit of {MAX_SAMPLES:,} samples")
        run = 0 if b"\n" in block or b"\r" in block else run + len(block)
        if run > 2**24:
            raise InputError("a line is over the limit of 16 MB: save one sample to a line")
    # The last line may have no ending.
    return max(feeds, returns) >= MAX_SAMPLES


def check_row_count(path: Path, lines: list[str], layout: Layout) -> None:
    titles = "".join(lines[: layout.rows[0][0] - 1]).encode()
    count = _numeric_lines(_blocks(path)) - _numeric_lines([titles])
    check_length(count - first_row(layout, count - 1)[0])


def _blocks(path: Path) -> Iterator[bytes]:
    with path.open("rb") as stream:
        while block := stream.read(2**22):
            yield block


def _numeric_lines(parts: Iterable[bytes]) -> int:
    """How many lines open as a number does."""
    count, last = 0, b"\n"
    for part in parts:
        text = last + part.translate(None, _PADDING)
        codes = np.frombuffer(text, np.uint8)
        ends = (codes[:-1] == ord("\n")) | (codes[:-1] == ord("\r"))
        count += int(np.count_nonzero(ends & _OPENS_A_NUMBER[codes[1:]]))
        last = text[-1:]
    return count
