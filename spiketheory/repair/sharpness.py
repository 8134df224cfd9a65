"""How sharp the bounds are: what we certify, what search attains, and what the paper prints."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial

from spiketheory.claims.domains import Domain
from spiketheory.claims.search import Round, worst_case
from spiketheory.claims.statement import Hypothesis, Statement
from spiketheory.display import html_table
from spiketheory.guarantees.closed_form import in_balls
from spiketheory.guarantees.convergence import guarantee
from spiketheory.paper.appendix_b_values import at_parameters
from spiketheory.paper.hypotheses import LEAST, SCHEMES
from spiketheory.prover.operations import equal, maximum, number
from spiketheory.prover.precision import precision
from spiketheory.prover.terms import Relation, Term
from spiketheory.quantities import printed
from spiketheory.quantities.majorants import ORDERS, sharp_sum
from spiketheory.quantities.matrices import GRAM_DEVIATION
from spiketheory.quantities.rates import interference, least_samples, sample_ratio
from spiketheory.quantities.spikes import (
    SCHEME,
    A,
    X,
    X_star,
    a_max,
    a_min,
    epsilon,
    error,
    k,
    kernel_sum,
    offset_ij,
    room,
)
from spiketheory.quantities.variables import n

# Scheme, (n + 1)Δ, dynamic range and radius.
SET_UPS = (
    ("adaptive", "1.1", "1", "0.1835"),
    ("adaptive", "1.75", "1", "0.1835"),
    ("adaptive", "4", "6", "0.1835"),
    ("adaptive", "3.1", "1", "0.4"),
    ("adaptive", "5", "1", "0.1835"),
    ("adaptive", "12", "6", "0.1835"),
    ("fixed", "2.7", "1", "0.5"),
    ("fixed", "6", "6", "0.5"),
    ("fixed", "25", "1", "0.5"),
)
EFFORT = [Round(size, 96, 30, 25) for size in (2, 3, 7, 9)]


@dataclass(frozen=True)
class Row:
    """`floor` was attained by a search in floating point, so no valid bound is below it."""

    quantity: str
    setting: str
    floor: float
    certified: float | None
    printed: float | None


@dataclass(frozen=True)
class Sharpness:
    rows: tuple[Row, ...]

    HEADERS = ("Quantity", "Setting", "Floor (search)", "Certified", "Printed")

    def cells(self) -> list[tuple[str, ...]]:
        def shown(value: float | None) -> str:
            return "none" if value is None else f"{value:.6g}"

        return [
            (row.quantity, row.setting, *map(shown, (row.floor, row.certified, row.printed)))
            for row in self.rows
        ]

    def _repr_html_(self) -> str:
        return html_table(self.HEADERS, self.cells())


def sharpness(*, progress: Callable[[int, int], None] | None = None) -> Sharpness:
    """The rates at nine set-ups, and C₀ to C₃ and K_Δ at the paper's two values of α."""
    tasks: list[Callable[[], Row]] = [partial(rate_row, *set_up) for set_up in SET_UPS]
    for scheme in SCHEMES:
        tasks += _constant_tasks(scheme)
    rows = []
    for task in tasks:
        rows.append(task())
        if progress:
            progress(len(rows), len(tasks))
    return Sharpness(tuple(rows))


def _floor(given: tuple[Hypothesis, ...], bound: Relation, pinned: dict[Term, float]) -> float:
    """The largest ratio of the two sides that a search attains."""
    worst = worst_case(Domain(Statement((n >= 2, *given), (bound,)), pinned), EFFORT)
    return _four_places(worst.ratio, math.floor)


def _four_places(value: float, direction: Callable[[float], int]) -> float:
    return direction(value * 10_000) / 10_000


@precision(128)
def _rounded_up(constant: Term) -> float:
    return _four_places(float(in_balls(constant).upper()), math.ceil)


def rate_row(scheme: str, separation: str, dynamic_range: str, radius: str) -> Row:
    given: tuple[Hypothesis, ...] = (
        SCHEME[scheme],
        equal(a_min, 1),
        equal(a_max, number(dynamic_range)),
        X_star >= number(separation),
        epsilon <= number(radius),
        *([equal(A, number("1.5") * a_max)] if scheme == "fixed" else []),
    )
    pins: tuple[dict[Term, float], ...] = {}, {X_star: 0, room: 0, epsilon: 1}
    floor = max(_floor(given, error(k + 1) <= epsilon, pinned) for pinned in pins)
    certificate = guarantee(scheme, separation, dynamic_range, radius)
    setting = f"(n+1)Δ ≥ {separation}, κ = {dynamic_range}, radius {radius}"
    return Row(f"{scheme} rate", setting, floor, certificate.rate, certificate.paper_rate)


def _constant_tasks(scheme: str) -> Iterator[Callable[[], Row]]:
    least, constants = LEAST[scheme], printed.chain(scheme)
    assert least.number is not None
    separation = float(least.number)

    def row(
        name: str, offset: str, given: tuple[Relation, ...], bound: Relation, ours: Term
    ) -> Row:
        floor = _floor((X >= least, *given), bound, {})
        theirs = _rounded_up(at_parameters(scheme, constants[name]))
        return Row(name, f"α = {separation}, β = {offset}", floor, _rounded_up(ours), theirs)

    moved = ((n + 1) * abs(offset_ij) <= least / 4,)
    for order in ORDERS:
        bound = kernel_sum(order) <= (n + 1) ** order / X**2
        yield partial(
            row, f"C{order}", "α/4", moved, bound, least**2 * sharp_sum(order, least, least / 4)
        )

    sigma = sample_ratio(least_samples(least.number) - 1)
    T = [least**2 * interference(order, sigma, least, 0) for order in range(3)]
    rows = maximum(T[0] + T[1], T[1] + T[2])
    yield partial(row, "K_Delta", "0", (), GRAM_DEVIATION.norm <= 1 / X**2, rows)
