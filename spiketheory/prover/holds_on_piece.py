"""The rules that show an expression to be ≥ 0, > 0 or 0 on one piece of a box."""

import time
from functools import cache

import sympy as sp
from flint import arb, arb_poly, ctx

from spiketheory.prover import taylor, trees
from spiketheory.prover.balls import evaluate
from spiketheory.prover.holds_exactly import Box, holds_exactly
from spiketheory.prover.pieces import Piece, Point
from spiketheory.prover.wide_ranges import interval, spanning

MAX_ORDER = 40
MAX_EXACT_ORDER = 12  # of a derivative that is shown to vanish by algebra
ALGEBRA_COST = 4000
OWN_BALL_COST = 20


class OutOfBudget(Exception):
    """The evaluations, or the seconds, are spent."""


def satisfies(ball: arb, relation: str) -> bool:
    """Arb's comparisons are True only if they hold for every number in the ball."""
    return bool({">": ball > 0, ">=": ball >= 0, "==": ball.is_zero()}[relation])


class Bounder:
    """Applies the rules within one box and one budget. Call it at the piece's precision."""

    def __init__(self, box: Box, budget: float, seconds: float | None) -> None:
        self.box = box
        self.budget = budget
        self.deadline = None if seconds is None else time.monotonic() + seconds
        self.in_domain: set[sp.Expr] = set()
        self.used_algebra = False
        self.nodes = cache(trees.nodes)
        self._by_algebra = cache(self._try_algebra)

    def spend(self, cost: float) -> None:
        self.budget -= cost
        if self.budget < 0 or self.is_late():
            raise OutOfBudget

    def is_late(self) -> bool:
        return self.deadline is not None and time.monotonic() > self.deadline

    def enclosures(self, gap: sp.Expr, piece: Piece, length: int = 1) -> dict[sp.Expr, arb]:
        """The ball of every subexpression. The charge covers a series of that length."""
        nodes = self.nodes(gap)
        own = sum(hasattr(node.func, "_ball") for node in nodes)
        size = (
            8 * len(piece.ends) + len(nodes) * (1 + (length - 1) / 4) + OWN_BALL_COST * own * length
        )
        self.spend(size * (1 + (ctx.prec / 1024) ** 1.5))
        balls = piece.balls()
        evaluate(gap, balls, self.in_domain)
        return balls

    def ball(self, gap: sp.Expr, piece: Piece) -> arb:
        return self.enclosures(gap, piece)[gap]

    def _series(self, gap: sp.Expr, piece: Piece, x: sp.Symbol, length: int) -> list[arb] | None:
        return taylor.coefficients(self.nodes(gap), x, self.enclosures(gap, piece, length), length)

    def exactly(self, gap: sp.Expr, relation: str, piece: Piece) -> bool:
        """By algebra, for an expression that is known to be defined on the piece."""
        shown = self._by_algebra(trees.replaced(gap, piece.fixed), relation)
        self.used_algebra |= shown
        return shown

    def _try_algebra(self, gap: sp.Expr, relation: str) -> bool:
        present = self.nodes(gap)
        box = {symbol: ends for symbol, ends in self.box.items() if symbol in present}
        self.spend(ALGEBRA_COST * (1 if box else 0.1) * (1 + len(present) / 50))
        return holds_exactly(gap, relation, box)

    def narrow(
        self, gap: sp.Expr, relation: str, piece: Piece, centre: Point
    ) -> Piece | dict[sp.Symbol, arb] | None:
        """None if the relation holds on the piece; else a face that decides it; else a hint.

        The hint says how far each variable moves the gap, and is empty if that is unknown.
        """
        ball = self.ball(gap, piece)
        if satisfies(ball, relation):
            return None
        self.spend(4 * len(self.nodes(gap)))
        ranges = {x: spanning(piece.end_balls(x)) for x in piece.ends}
        ends = interval(self.nodes(gap), ranges, self.in_domain)
        if all(satisfies(end, relation) for end in ends):
            return None
        if not (ball.is_finite() or ends[0].is_finite()):
            return {}
        smooth = trees.transformed(gap, lambda node: self._branch(node, piece, centre))
        outcome = {} if relation == "==" else self._by_taylor(smooth, relation, piece, centre)
        if isinstance(outcome, dict) and any(
            self.exactly(version, relation, piece) for version in (gap, smooth)
        ):
            return None
        return outcome

    def _branch(self, node: sp.Expr, piece: Piece, centre: Point) -> sp.Expr:
        """The branch that abs, max or min takes on the whole piece, if there is one."""
        if node.func is sp.Abs:
            first, second, lead = node.args[0], trees.negative(node.args[0]), node.args[0]
        elif node.func in (sp.Max, sp.Min) and len(node.args) == 2:
            first, second = node.args
            lead = trees.minus(*node.args[:: 1 if node.func is sp.Max else -1])
        else:
            return node
        ball = self.ball(lead, piece)
        if ball >= 0 or ball <= 0:
            return first if ball >= 0 else second
        if ball.is_finite() and self.ball(lead, piece.at(centre)) < 0:
            return second if self._nonnegative(trees.negative(lead), piece, centre) else node
        return first if ball.is_finite() and self._nonnegative(lead, piece, centre) else node

    def _nonnegative(self, gap: sp.Expr, piece: Piece, centre: Point) -> bool:
        while piece.free:
            outcome = self._by_taylor(gap, ">=", piece, centre | piece.fixed)
            if not isinstance(outcome, Piece):
                return outcome is None
            piece = outcome
        ball = self.ball(gap, piece)
        return bool(ball >= 0) or (ball.contains(0) and self.exactly(gap, "==", piece))

    def _by_taylor(
        self, gap: sp.Expr, relation: str, piece: Piece, centre: Point
    ) -> Piece | dict[sp.Symbol, arb] | None:
        free = piece.free
        length = min(6 + piece.bits // 16, MAX_ORDER) if len(free) == 1 else 3
        series = {x: self._series(gap, piece, x, length) for x in free}
        smooth = {x: terms for x, terms in series.items() if terms}
        middle = piece.at(centre)
        offsets = {x: ball - evaluate(centre[x], {}) for x, ball in piece.balls().items()}
        moves = {x: terms[1] * offsets[x] for x, terms in smooth.items()}
        if len(smooth) == len(free) > 0:
            if satisfies(self.ball(gap, middle) + sum(moves.values()), relation):
                return None  # the mean value theorem
            if len(free) == 1 and (near := self._series(gap, middle, free[0], length)):
                # Taylor's theorem, with Lagrange's remainder.
                polynomial = arb_poly([*near[:-1], smooth[free[0]][-1]])
                if satisfies(polynomial(offsets[free[0]]), relation):
                    return None
        for x, terms in smooth.items():
            for end, direction in zip(piece.ends[x], (1, -1), strict=True):
                if self._rises(gap, piece.at({x: end}), x, direction, terms):
                    return piece.at({x: end})
        return moves if len(smooth) == len(free) else {}

    def _rises(
        self, gap: sp.Expr, face: Piece, x: sp.Symbol, direction: int, inside: list[arb]
    ) -> bool:
        """Whether the gap is least on the face, from which x enters the piece in `direction`.

        It is, if in the expansion about the face each term after the first is ≥ 0, down to a
        remainder that is ≥ 0 on the whole piece.
        """
        signed = [term * direction**k for k, term in enumerate(inside)]
        last = next((k for k in range(1, len(inside)) if signed[k] >= 0), None)
        if last is None or signed[1] < 0:
            return False
        if last == 1:
            return True
        on_face = self._series(gap, face, x, last)
        if on_face is None:
            return False
        doubtful = [k for k in range(1, last) if not on_face[k] * direction**k >= 0]
        tiny = arb(0, arb(2) ** -(face.bits // 2))
        if not all(k <= MAX_EXACT_ORDER and _may_vanish(on_face[k], tiny) for k in doubtful):
            return False
        return all(self._derivative_vanishes(gap, face, x, k) for k in doubtful)

    def _derivative_vanishes(self, gap: sp.Expr, face: Piece, x: sp.Symbol, order: int) -> bool:
        for _ in range(order):
            self.spend(10 * len(self.nodes(gap)))
            gap = trees.derivative(gap, x)
        return self.ball(gap, face).is_finite() and self.exactly(gap, "==", face)


def _may_vanish(ball: arb, tiny: arb) -> bool:
    return bool(ball.contains(0) and tiny.contains(ball))
