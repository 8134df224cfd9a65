"""NumPy and MATLAB files."""

import math
import warnings
from collections.abc import Iterator, Sequence
from pathlib import Path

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
        return _table([part for name in array.dtype.names for part in _split(name, array[name])])
    if array.dtype.kind not in "iufc":
        raise InputError(f"it holds values of type {array.dtype.name}, not numbers")
    if array.squeeze().ndim > 2:
        raise InputError(f"its array has shape {array.shape}: save one row or column of samples")
    return _table(list(_split(None, array)))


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
    return _table(named)


def _variables(struct: dict[str, object], prefix: str) -> Iterator[_Named]:
    for name, value in struct.items():
        if isinstance(value, dict):
            yield from _variables(value, f"{prefix}{name}.")
        elif isinstance(value, np.ndarray) and value.size > 1 and not name.startswith("__"):
            yield prefix + name, value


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


def _table(named: list[_Named]) -> Table:
    if not named:
        raise InputError("it holds no row or column of numbers")
    columns = [_column(number, *part) for number, part in enumerate(named, start=1)]

    def read(wanted: Sequence[Column]) -> Contents:
        arrays = []
        for column in wanted:
            stored = named[column.number - 1][1]
            with np.errstate(all="ignore"):
                real = column.kind == "real" and not stored.imag.any()
                values = np.array(stored.real, float) if real else np.array(stored, complex)
            if not (finite := np.isfinite(values)).all():
                row = int(finite.argmin())
                cause = "NaN" if np.isnan(values[row]) else "infinite"
                where = f" of {column}" if len(columns) > 1 else ""
                raise InputError(f"{_place(row)}{where} is {cause}: every sample must be finite")
            arrays.append(values)
        return Contents(arrays, _place)

    return Table(columns, read)


def _place(row: int) -> str:
    return f"row {row + 1} (index {row})"


def _column(number: int, name: str | None, array: np.ndarray) -> Column:
    head = np.asarray(array[:PREVIEW_ROWS])
    with np.errstate(all="ignore"):
        preview = head.real.astype(float)
    return Column(number, name, "complex" if head.imag.any() else "real", preview, len(array))
