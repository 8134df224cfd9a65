"""Pieces of a box. Their ends are exact, and they are cut at simple numbers, where bounds touch."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import sympy as sp
from flint import arb, ctx, fmpq

from spiketheory.errors import InputError
from spiketheory.prover import trees
from spiketheory.prover.balls import SPARE_BITS, enclose, evaluate
from spiketheory.prover.holds_exactly import Box, holds_exactly
from spiketheory.prover.precision import precision

MAX_VARIABLES = 3
MAX_SCALE = 4000  # in bits: how large, how small and how narrow a range may be
BASE_BITS = 64
MAX_BITS = 2 * SPARE_BITS
OUTLINE_DEPTH = 40

Point = dict[sp.Symbol, sp.Expr]


def simplest_between(low: fmpq, high: fmpq) -> sp.Rational:
    """The rational of least denominator in [low, high], by continued fractions."""
    if low <= 0 <= high:
        return sp.S.Zero
    if high < 0:
        return -simplest_between(-high, -low)
    a, b, c, d = int(low.p), int(low.q), int(high.p), int(high.q)
    p, q, last_p, last_q = 1, 0, 0, 1
    while (whole := -(-a // b)) * d > c:
        whole -= 1
        p, q, last_p, last_q = whole * p + last_p, whole * q + last_q, p, q
        a, b, c, d = d, c - whole * d, b, a - whole * b
    return sp.Rational(whole * p + last_p, whole * q + last_q)


def simplest_inside(low: arb, high: arb) -> sp.Rational | None:
    """The simplest rational that certainly lies between two numbers, if their balls are apart."""
    # Round inwards to a fine grid: FLINT aborts on writing out a number like exp(−10³⁰).
    steps = arb(2) ** (2 * MAX_BITS)
    first, last = (low.upper() * steps).ceil().upper(), (high.lower() * steps).floor().lower()
    if not (low < high and first <= last):
        return None
    return simplest_between((first / steps).fmpq(), (last / steps).fmpq())


@dataclass(frozen=True)
class Piece:
    ends: Box
    bits: int  # the working precision
    outline: Box  # a piece around this one whose ends are short enough to print
    depth: int = 0

    @property
    def free(self) -> list[sp.Symbol]:
        return [symbol for symbol, (low, high) in self.ends.items() if low != high]

    @property
    def fixed(self) -> Point:
        return {symbol: low for symbol, (low, high) in self.ends.items() if low == high}

    def end_balls(self, symbol: sp.Symbol) -> tuple[arb, arb]:
        low, high = self.ends[symbol]
        return evaluate(low, {}), evaluate(high, {})

    def width(self, symbol: sp.Symbol) -> arb:
        low, high = self.end_balls(symbol)
        return high - low

    def balls(self) -> dict[sp.Expr, arb]:
        balls = {}
        for symbol in self.ends:
            low, high = self.end_balls(symbol)
            balls[symbol] = low.union(high)
            if low >= 0 and high.is_finite() and not balls[symbol] >= 0:
                balls[symbol] = balls[symbol].nonnegative_part()
        return balls

    def within(self, ends: Box) -> "Piece":
        ends = {**self.ends, **ends}
        outline = ends if self.depth < OUTLINE_DEPTH else self.outline
        return Piece(ends, self.bits, outline, self.depth + 1)

    def at(self, point: Point) -> "Piece":
        return self.within({symbol: (value, value) for symbol, value in point.items()})

    def with_bits(self, bits: int) -> "Piece":
        return replace(self, bits=bits)

    def centre(self, units: Sequence[sp.Expr]) -> Point:
        """An inner point: a strikingly simple multiple of a unit, or else near the middle."""
        with precision(self.bits):
            return self.fixed | {symbol: self._cut(symbol, units) for symbol in self.free}

    def _cut(self, symbol: sp.Symbol, units: Sequence[sp.Expr]) -> sp.Expr:
        low, high = self.end_balls(symbol)
        eighth = (high - low) / 8
        for unit in units:
            size = evaluate(unit, {})
            ratio = simplest_inside((low + eighth) / size, (high - eighth) / size)
            plain = ratio is not None and (unit == 1 or ratio.q <= 12)
            if ratio is not None and plain and 64 * ratio.q**2 * eighth < size:
                return ratio * unit
        middle = simplest_inside(low + 3 * eighth, high - 3 * eighth)
        if middle is None:
            raise ArithmeticError(f"cannot tell the ends of the range of {symbol} apart")
        return middle

    def halves(self, symbol: sp.Symbol, cut: sp.Expr) -> list["Piece"]:
        low, high = self.ends[symbol]
        return [self.within({symbol: ends}) for ends in ((low, cut), (cut, high))]

    def sharpened(self) -> "Piece | None":
        """The piece at a precision that sets the ends of each range well apart, if one does."""
        bits = self.bits
        while bits <= MAX_BITS:
            with precision(bits):
                if all(_well_apart(*self.end_balls(symbol)) for symbol in self.free):
                    return self.with_bits(bits)
            bits += max(32, bits // 4)
        return None


def _well_apart(low: arb, high: arb) -> bool:
    rounding = (abs(low) + abs(high)) * arb(2) ** -ctx.prec
    return bool(high - low > (low.rad() + high.rad() + rounding) * 2**32)


def whole_piece(box: Box) -> Piece:
    """The box as one piece, once its ends are known to be real numbers in the right order."""
    if len(box) > MAX_VARIABLES:
        raise InputError(f"a box has at most {MAX_VARIABLES} variables, not {len(box)}")
    ends = {}
    for symbol, given in box.items():
        low, high = (sp.sympify(end, strict=True) for end in given)
        if not all(enclose(end).is_finite() for end in (low, high)):
            raise InputError(f"the ends of the range of {symbol} must be finite real numbers")
        difference = trees.minus(high, low)
        width = enclose(difference)
        if width < 0:
            raise InputError(f"the range of {symbol} is empty: its low end is above its high end")
        if not width > 0 and holds_exactly(difference, "==", {}):
            ends[symbol] = low, low
            continue
        largest = abs(enclose(low)) + abs(enclose(high))
        if not (largest < 2**MAX_SCALE and width * 2**MAX_SCALE > largest.max(1)):
            raise InputError(f"the range of {symbol} is too wide or too narrow")
        ends[symbol] = low, high
    piece = Piece(ends, BASE_BITS, ends).sharpened()
    if piece is None:
        raise InputError("an end of a range cannot be computed accurately")
    return piece


def hull(pieces: Sequence[Piece]) -> dict[str, tuple[str, str]]:
    """A box around the pieces, with exact ends."""
    region = {}
    with precision(max(piece.bits for piece in pieces)):
        for symbol in pieces[0].ends:
            ends = {end for piece in pieces for end in piece.outline[symbol]}
            ordered = sorted(ends, key=lambda end: evaluate(end, {}).mid())
            region[str(symbol)] = trees.spelled(ordered[0]), trees.spelled(ordered[-1])
    return region
