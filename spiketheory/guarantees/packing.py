"""The heaviest way to put separated neighbours on a ring of cells: docs/any-psf.md, section 3.

All of it is in integers.
"""

import heapq
from functools import cache
from itertools import pairwise, repeat

import numpy as np

from spiketheory.guarantees.cells import Integers

# Neighbours are counted one by one while that visits no more cells than this, and else priced.
_MOST_VISITS = 2**19


def heaviest(ring: Integers, gap: int, reach: int, most: int | None) -> tuple[int, int]:
    """A bound on the weight of up to `most` cells, and the spike's own cell where it is largest.

    The own cell is one of 0 to `reach`, which is below `gap`. It and the chosen cells are all
    `gap` or more apart round the ring. The bound is attained, unless the neighbours are priced.
    """
    last = len(ring) - gap
    charge = 0
    if most is not None and most * len(ring) > _MOST_VISITS:
        # With any price p ≥ 0, Σ H ≤ Σ max(H − p, 0) + p × most.
        widest = ring[gap : last + reach + 1]
        weights = np.sort(widest[choose(widest, gap, None)])
        price = int(weights[-most - 1]) if len(weights) > most else 0
        ring, charge, most = np.maximum(ring - price, 0), price * most, None

    @cache
    def from_own_cell(first: int) -> Integers:
        """Entry j allows cells from `first` + gap to `last` + j."""
        totals = _best_totals(ring[first + gap : last + reach + 1], gap, most)[-1]
        return np.concatenate([np.zeros(reach + 1, np.int64), totals[-reach - 1 :]])[-reach - 1 :]

    # A range of own cells is bounded by the union of their windows. Split the heaviest range.
    def entry(low: int, high: int) -> tuple[int, int, int]:
        return -int(from_own_cell(low)[high]), high - low, low

    ranges = [entry(0, reach)]
    while True:
        weight, width, low = heapq.heappop(ranges)
        if width == 0:
            return charge - weight, low
        middle = low + width // 2
        heapq.heappush(ranges, entry(low, middle))
        heapq.heappush(ranges, entry(middle + 1, low + width))


def choose(row: Integers, gap: int, most: int | None) -> list[int]:
    """The heaviest choice of up to `most` cells of a row, `gap` or more apart."""
    layers = _best_totals(row, gap, most)
    chosen, end = [], len(row) - 1
    for totals in reversed(layers) if _binds(most, row, gap) else repeat(layers[0]):
        if end < 0 or totals[end] == 0:
            break
        chosen.append(int(np.searchsorted(totals, totals[end])))
        end = chosen[-1] - gap
    return chosen


def _binds(most: int | None, row: Integers, gap: int) -> bool:
    return most is not None and most * gap < len(row)


def _best_totals(row: Integers, gap: int, most: int | None) -> list[Integers]:
    """V[i] = max(V[i − 1], row[i] + V[i − gap]): once for each count, if `most` binds."""
    if most is not None and _binds(most, row, gap):
        layers = [np.maximum.accumulate(row)]
        for _ in range(most - 1):
            totals = row.copy()
            totals[gap:] += layers[-1][:-gap]
            layers.append(np.maximum.accumulate(totals, out=totals))
        return layers
    blocks = np.zeros((1 + -(-len(row) // gap), gap), np.int64)
    totals = blocks.ravel()[gap : gap + len(row)]
    totals[:] = row
    for before, block in pairwise(blocks):
        block += before
        block[0] = max(block[0], before[-1])
        np.maximum.accumulate(block, out=block)
    return [totals]
