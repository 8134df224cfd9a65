"""Complex samples from two columns: real and imaginary parts, or magnitude and angle."""

import numpy as np

from spiketheory.errors import InputError
from spiketheory.reading import names
from spiketheory.reading.table import Column, spread

FORMS = ("deg", "rad", "db-deg", "db-rad")


def likely_form(first: Column, second: Column) -> str | None:
    """The form that the values suggest: one column keeps its sign, and the other wraps around."""
    unit = _wrapping_unit(second.preview)
    # Real and imaginary parts have like ranges, but an unwrapped angle outgrows its magnitude.
    if unit is None and spread(second.preview) > max(6, 10 * spread(first.preview)):
        unit = "deg or rad"
    if unit is None or ((first.preview < 0).any() and (first.preview > 0).any()):
        return None
    return f"db-{unit}".replace("or ", "or db-") if (first.preview < 0).any() else unit


def joined(
    parts: tuple[Column, ...], arrays: list[np.ndarray], form: str | None
) -> tuple[np.ndarray, str, tuple[str, ...]]:
    """The samples, the words for where they came from, and any warning."""
    if len(parts) == 1:
        return arrays[0], str(parts[0]), ()
    if any(np.nan_to_num(array.imag).any() for array in arrays):
        raise InputError("real and imaginary columns must not hold complex numbers themselves")
    (first, second), (one, two) = parts, (array.real for array in arrays)
    if form is None and not names.is_polar(first, second):
        likely = None if names.complex_pair([*parts]) else likely_form(first, second)
        doubt = (
            f"Read as real and imaginary parts, but {first} and {second} look like magnitude and "
            f"angle. If so, pass --polar {likely}."
        )
        return one + 1j * two, f"{first} + i × {second}", (doubt,) if likely else ()
    if form is None:
        unit = names.angle_unit(second) or _wrapping_unit(two)
        decibels = names.is_decibels(first)
        if unit is None or (not decibels and (one < 0).any()):
            raise InputError(
                f"{first} and {second} are magnitude and angle, in units that the file does not "
                "give: pass --polar deg or rad, or for decibels db-deg or db-rad"
            )
        form = "db-" * decibels + unit
    decibels, degrees = form.startswith("db"), form.endswith("deg")
    moduli = 10 ** (one / 20) if decibels else one
    if (moduli < 0).any() or np.isinf(moduli).any():
        cause = "too large for decibels" if decibels else f"negative: try --polar db-{form}"
        raise InputError(f"the magnitudes in {first} are {cause}")
    source = (
        f"{first} as {'decibels' if decibels else 'magnitude'} and "
        f"{second} as {'degrees' if degrees else 'radians'}"
    )
    return moduli * np.exp(1j * (np.radians(two) if degrees else two)), source, ()


def _wrapping_unit(angles: np.ndarray) -> str | None:
    """The unit in which the values keep to one turn, and jump from one end of it to the other."""
    angles = angles[np.isfinite(angles)]
    for unit, half in (("rad", 3.142), ("deg", 180)):
        if (np.abs(np.diff(angles)) > 1.2 * half).any() and any(
            np.abs(angles - middle).max() <= half for middle in (0, half, -half)
        ):
            return unit
    return None
