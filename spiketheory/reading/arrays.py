"""NumPy, MATLAB and WAV files."""

import math
import warnings
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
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


def npy_table(path: Path) -> Table:
    try:
        # Mapping reads only the header, so an oversized array is refused before it is loaded.
        array = np.load(path, mmap_mode="r", allow_pickle=False)
    except Exception as error:  # NumPy's header parser raises errors of many types.
        if "object" in str(error).lower():
            raise InputError(
                "it holds pickled Python objects, which are never loaded: save an array of numbers"
            ) from None
        raise InputError("it is not a whole .npy file: it is cut short or damaged") from None
    if array.dtype.names:
        return array_table(
            [part for name in array.dtype.names for part in _split(name, array[name])]
        )
    if array.dtype.kind not in "iufc":
        raise InputError(f"it holds values of type {array.dtype.name}, not numbers")
    if array.squeeze().ndim > 2:
        raise InputError(f"its array has shape {array.shape}: save one row or column of samples")
    return array_table(list(_split(None, array)))


def mat_table(path: Path) -> Table:
    from scipy.io import matlab

    try:
        with warnings.catch_warnings(action="ignore"), path.open("rb") as stream:
            if matlab.matfile_version(stream)[0] == 2:
                raise InputError("MATLAB's -v7.3 format is not read: save it with -v7")
            listing = matlab.whosmat(stream)
            shapes = [shape for _, shape, _ in listing]
            check_length(max((max(shape, default=0) for shape in shapes), default=0))
            if 8 * sum(map(math.prod, shapes)) > MAX_BYTES:
                raise InputError(f"its variables unpack to more than {MAX_BYTES:,} bytes")
            variables = matlab.loadmat(stream, simplify_cells=True)
    except InputError:
        raise
    except Exception:  # So does SciPy's reader.
        raise InputError("it is not a whole MATLAB file: it is cut short or damaged") from None
    arrays = list(_variables(variables, ""))
    lone_matrix = len(arrays) == 1 and arrays[0][1].ndim == 2
    named = [
        part for name, array in arrays for part in _split(None if lone_matrix else name, array)
    ]
    for name, _, kind in listing:
        if not named and kind in _CONVERSIONS:
            raise InputError(
                f"{quoted(name)} is a {kind} array, which is not read: save the samples as a plain "
                f"vector, with {_CONVERSIONS[kind]}"
            )
    return array_table(named)


def wav_table(path: Path) -> Table:
    from scipy.io import wavfile

    try:
        with warnings.catch_warnings(record=True, action="always") as caught:
            try:
                rate, sound = wavfile.read(path, mmap=True)
            except ValueError:  # 24 bits cannot be mapped, nor can a file that is cut short.
                rate, sound = wavfile.read(path)
    except Exception:  # And this one.
        rate = 0
    if rate == 0:
        raise InputError("it is a damaged or compressed sound file: save it as PCM or float WAV")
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
            yield (
                f"{name}.{field}",
                np.array([c if np.size(c) and c != "" else np.nan for c in cells]),
            )


def _split(name: str | None, array: np.ndarray) -> Iterator[_Named]:
    """The samples of a matrix run along its longer side."""
    array = np.atleast_1d(array.squeeze())
    if array.dtype.kind not in "iufc" or array.ndim > 2 or array.size == 0:
        return
    check_length(max(array.shape))
    if array.ndim == 1:
        yield name, array
        return
    if min(array.shape) > MAX_COLUMNS:
        raise InputError(f"its array has shape {array.shape}; the limit is {MAX_COLUMNS:,} columns")
    for number, part in enumerate(array.T if len(array) >= array.shape[1] else array, start=1):
        yield name and f"{name}:{number}", part


def _place(row: int) -> str:
    return f"row {row + 1} (index {row})"


def array_table(named: list[_Named], place: Callable[[int], str] = _place) -> Table:
    if not named:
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
