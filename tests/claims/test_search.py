from dataclasses import replace

import numpy as np
import pytest
from spiketheory.claims.bounds import Bound, case
from sympy import Rational

from spiketheory.claims.search import attack
from spiketheory.paper.hypotheses import LEMMA_5, OWN_TERM, THEOREM_2
from spiketheory.quantities.symbols import X, alpha, epsilon, kappa


def test_a_true_bound_is_only_tested_and_the_same_each_time():
    first, second = (attack(THEOREM_2, epsilon, Rational(1, 5)) for _ in range(2))
    assert first.verdict == "tested" and first.figures == second.figures
    assert first.figures["cases"] > 1000
    assert first.figures["worst_ratio"] == pytest.approx(0.1835 * 5, abs=1e-3)


def test_a_false_bound_gets_a_small_exact_witness():
    witness = attack(THEOREM_2, kappa, 2).witness
    assert float(witness.left) > 2
    assert all(len(text) < 12 for text in witness.inputs["a_star"])


def test_a_hint_outside_the_hypotheses_refutes_nothing():
    assert attack(THEOREM_2, epsilon, Rational(1, 5), hint=OWN_TERM).verdict == "tested"


def test_a_hypothesis_missed_by_a_hair_is_missed():
    bound = Bound(LEMMA_5, X, 1)
    assert bound.witness_at(case(n=3, alpha=2, beta=0, tau=(0, "1/2")))
    assert not bound.witness_at(case(n=3, alpha=2 + Rational(1, 10**90), beta=0, tau=(0, "1/2")))


def test_overlapping_balls_refute_nothing():
    bound = Bound(LEMMA_5, lambda z: z.s, lambda z: z.s * z.s / z.s, "<")
    assert not bound.witness_at(case(n=3, alpha=2, beta=0, tau=(0, "1/2")))


def test_a_failure_seen_only_in_floats_is_undecided():
    evidence = attack(LEMMA_5, lambda z: z.alpha if z.exact else 2 * z.alpha, alpha)
    assert evidence.verdict == "undecided"


def test_nan_is_no_pass():
    assert attack(LEMMA_5, lambda z: z.X if z.exact else np.nan * z.X, X).verdict == "undecided"


def test_an_empty_family_is_no_pass():
    assert attack(replace(THEOREM_2, conditions=((kappa, "<", 0),)), 0, 1).verdict == "undecided"


def test_a_float_cannot_enter_the_exact_test():
    with pytest.raises(TypeError, match="float"):
        Bound(LEMMA_5, lambda z: np.array([2.0]), 1).witness_at(
            case(n=3, alpha=2, beta=0, tau=(0, "1/2"))
        )
