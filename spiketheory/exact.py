"""Reading a user's number exactly: 4.7 is 47/10."""

import re
from decimal import Decimal
from fractions import Fraction
from typing import Any

from spiketheory.errors import InputError

Number = int | float | str | Fraction | Decimal

MAX_LENGTH = 200
# The exponent has at most three digits, so that no input builds an enormous integer.
_DECIMAL = r"(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d{1,3})?"
_NUMBER = re.compile(rf"([+-]?{_DECIMAL})(?:\s*/\s*({_DECIMAL}))?", re.ASCII)


def exact_number(value: Any, name: str) -> Fraction:
    """The rational that `value` spells. A float, of any precision, is its shortest decimal."""
    if isinstance(value, Fraction):
        return value
    if hasattr(value, "_mpf_"):
        value = _shortest_decimal(value)
    text = repr(float(value)) if isinstance(value, float) else str(value).strip().replace("−", "-")
    if len(text) > MAX_LENGTH:
        raise InputError(f"{name} is longer than {MAX_LENGTH} characters")
    match = _NUMBER.fullmatch(text)
    if not match:
        raise InputError(
            f"{name} must be a finite number such as 4.7, 47/10 or 1e-3 "
            f"(exponents up to 999), not {text!r}"
        )
    denominator = Fraction(match[2] or 1)
    if denominator == 0:
        raise InputError(f"{name} divides by zero: {text!r}")
    return Fraction(match[1]) / denominator


def _shortest_decimal(value: Any) -> str:
    """Of an mpmath or SymPy float, whose own text is rounded and depends on global settings."""
    from mpmath.libmp import from_str, to_str

    parts = value._mpf_
    bits = getattr(value, "_prec", 0) or max(parts[3], 53)
    texts = (to_str(parts, digits) for digits in range(1, MAX_LENGTH))
    return next((t for t in texts if from_str(t, bits, "n") == parts), to_str(parts, MAX_LENGTH))
