"""Deciding an inequality or an identity on a closed box: bisect, bound, look for a witness."""

from collections import deque
from dataclasses import dataclass
from itertools import product

import sympy as sp
from flint import arb

from spiketheory.errors import InputError
from spiketheory.prover import trees
from spiketheory.prover.balls import SPARE_BITS, evaluate
from spiketheory.prover.holds_exactly import Box
from spiketheory.prover.holds_on_piece import Bounder, OutOfBudget, satisfies
from spiketheory.prover.pieces import (
    MAX_SCALE,
    Piece,
    Point,
    hull,
    simplest_inside,
    whole_piece,
)
from spiketheory.prover.precision import precision
from spiketheory.prover.verdicts import Verdict, Witness

BUDGET = 3_000_000  # about one unit for each operation on balls
# How the gap, which is the larger side minus the smaller, must compare with 0.
RELATIONS = {"<": ">", "<=": ">=", ">": ">", ">=": ">=", "==": "=="}


@dataclass(frozen=True)
class Decision:
    verdict: Verdict
    detail: str
    witness: Witness | None = None
    region: dict[str, tuple[str, str]] | None = None  # a box around all that is unsettled


@precision()
def decide(
    left: sp.Expr,
    relation: str,
    right: sp.Expr,
    box: Box | None = None,
    *,
    budget: int = BUDGET,
    seconds: float | None = None,
) -> Decision:
    """Proved means: both sides are defined, and in that relation, at every real point of the box.

    The sides are taken as they stand, so build them with `trees` if SymPy must not simplify them.
    The answer depends on the machine only if `seconds` is given and runs out.
    """
    if relation not in RELATIONS:
        raise InputError(f"the relation must be one of {', '.join(RELATIONS)}, not {relation!r}")
    left, right = (sp.sympify(side, strict=True) for side in (left, right))
    whole = whole_piece(box or {})
    if missing := (left.free_symbols | right.free_symbols) - set(whole.ends):
        raise InputError(f"no range is given for {', '.join(sorted(map(str, missing)))}")
    gap = trees.minus(right, left) if relation.startswith("<") else trees.minus(left, right)
    bounder = Bounder(whole.ends, budget, seconds)
    _prove_domains(gap, whole, bounder)
    search = _Search(gap, RELATIONS[relation], whole, bounder)
    search.run()
    if search.counterexample is not None:
        return _refutation(left, right, search)
    if search.unsettled:
        return Decision(Verdict.UNDECIDED, search.obstacle(), region=hull(search.unsettled) or None)
    return Decision(Verdict.PROVED, search.evidence())


def _prove_domains(gap: sp.Expr, whole: Piece, bounder: Bounder) -> None:
    """A ball around 0 reaches below 0, so √u needs a proof of u ≥ 0; likewise asin and acosh."""
    one = sp.S.One
    for node in trees.nodes(gap):
        if node.is_Pow and not node.exp.is_Integer:
            conditions = [node.base]
        elif node.func in (sp.asin, sp.acos):
            conditions = [trees.minus(one, node.args[0]), trees.plus(one, node.args[0])]
        elif node.func is sp.acosh:
            conditions = [trees.minus(node.args[0], one)]
        else:
            continue
        with precision(whole.bits):
            if evaluate(node, whole.balls(), bounder.in_domain).is_finite():
                continue
        reserve = bounder.budget * 3 / 4
        bounder.budget -= reserve
        if all(_Search(condition, ">=", whole, bounder).run() for condition in conditions):
            bounder.in_domain.add(node)
        bounder.budget += reserve


class _Search:
    """Breadth first, so that one stubborn point hides no counterexample elsewhere."""

    def __init__(self, gap: sp.Expr, relation: str, whole: Piece, bounder: Bounder) -> None:
        self.gap, self.relation, self.whole, self.bounder = gap, relation, whole, bounder
        kinds = {node.func for node in trees.nodes(gap)}
        self.units = [sp.S.One]
        if kinds & {sp.sin, sp.cos, sp.tan, sp.cot, sp.sec, sp.csc, sp.pi.func}:
            self.units.append(sp.pi)
        if sp.log in kinds:
            self.units += [sp.E, 1 / sp.E]
        self.unsettled: list[Piece] = []
        self.counterexample: Piece | None = None
        self.undefined: Point | None = None
        self.settled, self.bits, self.exhausted = 0, whole.bits, False

    def run(self) -> bool:
        """Whether the relation is proved."""
        queue = deque([self.whole])
        try:
            for corner in product(*self.whole.ends.values()):
                self._probe(self.whole.at(dict(zip(self.whole.ends, corner, strict=True))))
            while queue and self.counterexample is None:
                queue.extend(self._step(queue[0]))
                queue.popleft()
        except OutOfBudget:
            self.exhausted = True
        self.unsettled += queue
        return self.counterexample is None and not self.unsettled

    def _step(self, piece: Piece) -> list[Piece]:
        """The pieces that remain to be settled in place of this one."""
        with precision(piece.bits):
            if satisfies(self.bounder.ball(self.gap, piece), self.relation):
                self.settled += 1
                return []
        self.bounder.spend(len(piece.free) * piece.bits / 8)
        sharp = piece.sharpened()
        if sharp is None:
            self.unsettled.append(piece)
            return []
        centre = sharp.centre(self.units)
        piece = piece.with_bits(self._probe(sharp.at(centre)))
        self.bits = max(self.bits, piece.bits)
        if self.counterexample is not None:
            return []
        with precision(piece.bits):
            outcome = self.bounder.narrow(self.gap, self.relation, piece, centre)
            if outcome is None:
                self.settled += 1
                return []
            if isinstance(outcome, Piece):
                return [outcome]
            if not piece.free or piece.depth > MAX_SCALE:
                self.unsettled.append(piece)
                return []
            sizes = outcome or {x: piece.width(x) / self.whole.width(x) for x in piece.free}
            widest = max(sizes, key=lambda x: sizes[x].abs_upper())
        return piece.halves(widest, centre[widest])

    def _value(self, point: Piece) -> tuple[arb, int]:
        """The gap at a point, and the precision that shows its first digits, if any does."""
        bits = point.bits
        while True:
            with precision(bits):
                ball = self.bounder.ball(self.gap, point)
            if ball.is_finite() and ball.rel_accuracy_bits() > 36:
                return ball, bits
            if bits >= SPARE_BITS:
                return ball, bits if ball > 0 or ball < 0 else point.bits
            bits = min(4 * bits, SPARE_BITS)

    def _fails(self, ball: arb) -> bool:
        return bool(ball < 0 or (self.relation == "==" and ball > 0))

    def _probe(self, point: Piece) -> int:
        """Try one point as a counterexample, and return the precision that it needs."""
        if self.counterexample is not None:
            return point.bits
        ball, bits = self._value(point)
        if not ball.is_finite():
            if self.undefined is None:
                # Only a refutation is now likely, and that needs few points.
                self.undefined = point.fixed
                self.bounder.budget /= 16
        elif self._fails(ball):
            self.counterexample = point.with_bits(bits)
            self._simplify_counterexample(point)
        elif self.relation == ">" and self._vanishes(ball, point):
            self.counterexample = point.with_bits(bits)
        return bits

    def _vanishes(self, ball: arb, point: Piece) -> bool:
        return ball.contains(0) and (ball.is_zero() or self.bounder.exactly(self.gap, "==", point))

    def _simplify_counterexample(self, point: Piece) -> None:
        """Move to the simplest rationals nearby at which the relation still fails."""
        closeness = 1
        while closeness < SPARE_BITS:
            nearby = point.fixed
            with precision(point.bits + closeness):
                reach = arb(2) ** -closeness
                for x in self.whole.free:
                    (low, high), value = self.whole.end_balls(x), evaluate(nearby[x], {})
                    near = simplest_inside(low.max(value - reach), high.min(value + reach))
                    if near is not None and not (nearby[x].is_Rational and nearby[x].q <= near.q):
                        nearby[x] = near
            if nearby == point.fixed and all(value.is_Rational for value in nearby.values()):
                return
            ball, bits = self._value(point.at(nearby))
            if self._fails(ball):
                self.counterexample = point.at(nearby).with_bits(bits)
                return
            closeness += 1 + closeness // 4

    def evidence(self) -> str:
        method = "Exact algebra and ball" if self.bounder.used_algebra else "Ball"
        if not self.whole.free:
            verb = "settle" if self.bounder.used_algebra else "settles"
            return f"{method} arithmetic at {self.bits} bits {verb} it."
        verb = "cover" if self.bounder.used_algebra else "covers"
        count = f"{self.settled:,} piece{'s' * (self.settled != 1)}"
        return f"{method} arithmetic {verb} the box in {count}, at up to {self.bits} bits."

    def obstacle(self) -> str:
        if self.undefined is not None:
            place = ", ".join(f"{x} = {trees.spelled(v)}" for x, v in self.undefined.items())
            return f"A side is undefined, or too large to enclose{', at ' * bool(place)}{place}."
        if self.bounder.is_late():
            return "The time ran out."
        if self.exhausted:
            return "The budget ran out: in the region the sides may touch, or one may be undefined."
        return "Balls cannot tell the sides apart, and algebra does not show them to be equal."


def _refutation(left: sp.Expr, right: sp.Expr, search: _Search) -> Decision:
    point = search.counterexample
    assert point is not None
    with precision(point.bits + 256):
        balls = point.balls()
        gap, *sides = (
            evaluate(node, balls, search.bounder.in_domain) for node in (search.gap, left, right)
        )
        digits = 15
        # Enough digits to show that the sides differ.
        while not gap.contains(0) and abs(gap) * arb(10) ** (digits - 3) < abs(sides[0]):
            digits += 5
        shown = [_decimal(side, digits) for side in sides]
    inputs: dict[str, str | list[str]] = {str(x): trees.spelled(v) for x, v in point.fixed.items()}
    finding = "The sides are exactly equal" if gap.contains(0) else "Ball arithmetic shows it false"
    detail = f"{finding}{' at the witness' * bool(inputs)}."
    return Decision(Verdict.REFUTED, detail, Witness(inputs, *shown))


def _decimal(ball: arb, digits: int) -> str:
    if ball.contains(0):
        return "0"
    mantissa, mark, exponent = ball.str(digits, radius=False).partition("e")
    return str(
        (mantissa.rstrip("0").rstrip(".") if "." in mantissa else mantissa) + mark + exponent
    )
