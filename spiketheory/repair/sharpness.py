"""How sharp the bounds are: what we certify, what search attains, and what the paper prints."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial

import sympy as sp
from sympy import Rational

from spiketheory.claims.bounds import Bound, Family, Term
from spiketheory.claims.search import Effort, worst_case
from spiketheory.display import html_table
from spiketheory.guarantees.convergence import guarantee
from spiketheory.paper.hypotheses import LEMMA_6, SCHEMES
from spiketheory.prover.balls import enclose
from spiketheory.quantities import printed
from spiketheory.quantities.chain import constant_expressions
from spiketheory.quantities.families import Scenes
from spiketheory.quantities.majorants import ORDERS, line_sum, sharp
from spiketheory.quantities.matrices import gram_deviation, norm
from spiketheory.quantities.points import INSIDE, SeparatedPoints
from spiketheory.quantities.rates import T
from spiketheory.quantities.symbols import X, n
from spiketheory.repair.sums import worst_interference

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
EFFORT = Effort(generations=30, sweeps=25)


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


def _floor(family: Family, quantity: Term) -> float:
    return _four_places(worst_case(Bound(family, quantity, 1), EFFORT).ratio, math.floor)


def _four_places(value: float, direction: Callable[[float], int]) -> float:
    return direction(value * 10_000) / 10_000


def _rounded_up(constant: sp.Expr) -> float:
    return _four_places(float(enclose(constant).upper()), math.ceil)


def rate_row(scheme: str, separation: str, dynamic_range: str, radius: str) -> Row:
    family = Scenes(
        (),
        Rational(separation),
        radii=(0.001, float(radius)),
        gains=(1.5, 1.5) if scheme == "fixed" else None,
        dynamic_ranges=(float(dynamic_range),) * 2,
        spread=1.5,
        sizes=(2, 3),
    )
    crowd = replace(family, radii=(float(radius),) * 2, spread=1 + INSIDE, packed=True, sizes=(7,))
    floor = max(_floor(scenes, lambda z: z.contraction(scheme)) for scenes in (family, crowd))
    certificate = guarantee(scheme, separation, dynamic_range, radius)
    setting = f"(n+1)Δ ≥ {separation}, κ = {dynamic_range}, radius {radius}"
    return Row(f"{scheme} rate", setting, floor, certificate.rate, certificate.paper_rate)


def _constant_tasks(scheme: str) -> Iterator[Callable[[], Row]]:
    least, values = printed.SCHEMES[scheme].alpha, constant_expressions(scheme)
    points = SeparatedPoints(alphas=(float(least),) * 2, reaches=(0.25, 0.25), sizes=(2, 3, 9))

    def row(name: str, offset: str, family: Family, quantity: Term, certified: sp.Expr) -> Row:
        setting = f"α = {float(least)}, β = {offset}"
        floor = _floor(family, quantity)
        return Row(name, setting, floor, _rounded_up(certified), _rounded_up(values[name]))

    def scaled_total(order: int) -> Term:
        return lambda z: z.total(order) * z.value(X**2 / (n + 1) ** order)

    for order in ORDERS:
        certified = least**2 * line_sum(sharp(order), order, least, least / 4)
        yield partial(row, f"C{order}", "α/4", points, scaled_total(order), certified)

    worst = worst_interference(least, sp.S.Zero)
    rows = sp.Max(worst[T[0]] + worst[T[1]], worst[T[1]] + worst[T[2]], evaluate=False)
    spikes = replace(LEMMA_6, least_separation=least, spread=1.5, sizes=(2, 3, 9))
    yield partial(row, "K_Delta", "0", spikes, lambda z: norm(gram_deviation(z)) * z.X**2, rows)
