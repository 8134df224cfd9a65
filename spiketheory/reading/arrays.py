"""NumPy, MATLAB and WAV files."""

import math
import warnings
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from errno import ENOMEM
from pathlib import Path
from typing import Any

import numpy as np

from spiketheory.errors import InputError
from spiketheory.reading.table import (
    MAX_BYTES,
    MAX_COLUMNS,
    PREVIEW_ROWS,
    Column,
    Contents,
    Table,
    check_length,
    quoted,
)

_CONVERSIONS = {"sparse": "full", "cell": "cell2mat"}

_Named = tuple[str | None, np.ndarray]


@contextmanager
def _library(refusal: str) -> Iterator[list[warnings.WarningMessage] | None]:
    """NumPy's and SciPy's readers meet a damaged file with errors and warnings of many types."""
    try:
        with warnings.catch_warnings(record=True, action="always") as caught:
            yield caught
    except Exception as error:
        if isinstance(error, InputError | MemoryError) or getattr(error, "errno", 0) == ENOMEM:
            raise
        if "Python objects" in str(error):
            refusal = "it holds pickled objects, which are never loaded: save an array of numbers"
        raise InputError(refusal) from None


def npy_table(path: Path) -> Table:
    with _library("it is not a whole .npy file: it is cut short or damaged"):
        # Mapping reads only the header, so an oversized array is refused before it is loaded.
        array = np.load(path, mmap_mode="r", allow_pickle=False)
    if array.dtype.names:
        return array_table(_split((name, array[name]) for name in array.dtype.names))
    if array.dtype.kind not in "iufc":
        raise InputError(f"it holds values of type {array.dtype.name}, not numbers")
    if array.squeeze().ndim > 2:
        raise InputError(f"its array has shape {array.shape}: save one row or column of samples")
    return array_table(_split([(None, array)]))


def mat_table(path: Path) -> Table:
    from scipy.io import matlab

    damaged = "it is not a whole MATLAB file: it is cut short or damaged"
    with path.open("rb") as stream, _library(damaged):
        if matlab.matfile_version(stream)[0] == 2:
            raise InputError("MATLAB's -v7.3 format is not read: save it with -v7")
        listing = matlab.whosmat(stream)
        shapes = [shape for _, shape, _ in listing]
        check_length(max((max(shape, default=0) for shape in shapes), default=0))
        if 8 * sum(map(math.prod, shapes)) > MAX_BYTES:
            raise InputError(f"its variables unpack to more than {MAX_BYTES:,} bytes")
        variables = matlab.loadmat(stream, simplify_cells=True)
    arrays = list(_variables(variables, ""))
    lone_matrix = len(arrays) == 1 and arrays[0][1].ndim == 2
    named = list(_split([(None, arrays[0][1])] if lone_matrix else arrays))
    for name, _, kind in listing:
        if not named and kind in _CONVERSIONS:
            raise InputError(
                f"{quoted(name)} is a {kind} array, which is not read: save the samples as a plain "
                f"vector, with {_CONVERSIONS[kind]}"
            )
    return array_table(named)


def wav_table(path: Path) -> Table:
    from scipy.io import wavfile

    with _library("it is damaged or compressed sound: save it as PCM or float WAV") as caught:
        try:
            rate, sound = wavfile.read(path, mmap=True)
        except ValueError:  # 24 bits cannot be mapped, nor can a file that is cut short.
            rate, sound = wavfile.read(path)
    if rate == 0:
        raise InputError("its header gives a rate of 0 samples a second")
    cut = any("prematurely" in str(warning.message) for warning in caught or ())
    doubts = ("The sound ends before its header says, so it may be cut short.",) * cut
    full = 1 if sound.dtype.kind == "f" else 2 ** (8 * sound.itemsize - 1)
    zero = full if sound.dtype.kind == "u" else 0
    check_length(len(sound))
    channels = enumerate(np.atleast_2d(sound.T), start=1)
    table = array_table([(f"channel {at}", channel) for at, channel in channels if len(channel)])

    def read(wanted: Sequence[Column]) -> Contents:
        arrays = [(array - zero) / full for array in table.read(wanted).arrays]
        return Contents(arrays, _place, ("with full scale as 1",), doubts)

    # Without a preview, no channel can look like an axis.
    return Table([replace(c, preview=np.empty(0)) for c in table.columns], read, rate=float(rate))


def _variables(struct: dict[str, Any], prefix: str) -> Iterator[_Named]:
    for name, value in struct.items():
        if isinstance(value, dict):
            yield from _variables(value, f"{prefix}{name}.")
        elif isinstance(value, list) and value and all(isinstance(item, dict) for item in value):
            yield from _struct_array(value, prefix + name)
        elif isinstance(value, np.ndarray) and value.size > 1 and not name.startswith("__"):
            yield prefix + name, value


def _struct_array(items: list[dict[str, Any]], name: str) -> Iterator[_Named]:
    """Each item has vectors of its own, or else is a row, with [] for a missing value."""
    vectors = [v for at, item in enumerate(items, 1) for v in _variables(item, f"{name}({at}).")]
    yield from vectors
    for field in () if vectors else items[0]:
        cells = [item.get(field, ()) for item in items]
        if all(isinstance(cell, int | float | complex) or len(cell) == 0 for cell in cells):
            column = [cell if np.size(cell) and cell != "" else np.nan for cell in cells]
            yield f"{name}.{field}", np.array(column)


def _split(arrays: Iterable[_Named]) -> Iterator[_Named]:
    """The vectors among them, and those of each matrix, which run along its longer side."""
    for name, stored in arrays:
        array = np.atleast_2d(stored.squeeze())
        if array.dtype.kind not in "iufc" or array.ndim > 2 or array.size == 0:
            continue
        check_length(max(array.shape))
        vectors = array.T if len(array) >= array.shape[1] else array
        if len(vectors) > MAX_COLUMNS:
            raise InputError(f"it has {len(vectors):,} columns; the limit is {MAX_COLUMNS:,}")
        for number, vector in enumerate(vectors, start=1):
            yield f"{name}:{number}" if name and len(vectors) > 1 else name, vector


def _place(row: int) -> str:
    return f"row {row + 1} (index {row})"


def array_table(vectors: Iterable[_Named], place: Callable[[int], str] = _place) -> Table:
    if not (named := list(vectors)):
        raise InputError("it holds no row or column of numbers")
    columns = [_column(number, *part) for number, part in enumerate(named, start=1)]

    def read(wanted: Sequence[Column]) -> Contents:
        arrays = []
        for column in wanted:
            stored = named[column.number - 1][1]
            real = column.kind == "real" and not stored.imag.any()
            values = np.array(stored.real, float) if real else np.array(stored, complex)
            if (infinite := np.isinf(values)).any():
                where = place(int(infinite.argmax())) + f" of {column}" * (len(columns) > 1)
                raise InputError(f"{where} is infinite: store NaN for a missing sample")
            arrays.append(values)
        return Contents(arrays, place)

    return Table(columns, read)


def _column(number: int, name: str | None, array: np.ndarray) -> Column:
    head = np.asarray(array[:PREVIEW_ROWS])
    preview = head.real.astype(float)
    return Column(number, name, "complex" if head.imag.any() else "real", preview, len(array))
