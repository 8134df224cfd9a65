from itertools import combinations, pairwise

import numpy as np
import pytest

from spiketheory.guarantees import packing


def by_brute_force(ring, gap, reach, most):
    return max(
        sum(ring[list(cells)])
        for own in range(reach + 1)
        for count in range(min(most or 4, 4) + 1)
        for cells in combinations(range(own + gap, own + len(ring) - gap + 1), count)
        if all(right - left >= gap for left, right in pairwise(cells))
    )


def rings():
    rng = np.random.default_rng(0)
    for _ in range(60):
        gap = int(rng.integers(2, 6))
        ring = rng.integers(0, 20, rng.integers(2 * gap, 5 * gap + 1))
        yield ring, gap, int(rng.integers(gap)), [None, 1, 2, 3][rng.integers(4)]


def test_the_packing_is_the_heaviest():
    for ring, gap, reach, most in rings():
        weight, own = packing.heaviest(ring, gap, reach, most)
        assert weight == by_brute_force(ring, gap, reach, most)
        row = ring[own + gap : own + len(ring) - gap + 1]
        chosen = packing.choose(row, gap, most)
        assert row[chosen].sum() == weight and len(chosen) <= (most or 4)
        assert all(right - left >= gap for left, right in pairwise(sorted(chosen)))


def test_a_price_on_each_neighbour_gives_an_upper_bound_that_is_close(monkeypatch):
    monkeypatch.setattr(packing, "_MOST_VISITS", 0)
    priced, exact = np.transpose(
        [(packing.heaviest(*case)[0], by_brute_force(*case)) for case in rings()]
    )
    assert (priced >= exact).all() and priced.sum() == pytest.approx(exact.sum(), rel=0.05)
