"""Each witness is replayed from the strings that users see."""

import numpy as np
import pytest
import sympy as sp

from proofs_checks import oracle
from proofs_checks.test_verdicts import PINNED
from spiketheory.claims.search import ratios
from spiketheory.claims.witnesses import witness_at

# The two sides of a strict inequality are equal there.
AT_AN_EDGE = {"proof-1.amplitudes.2"}


def exact(witness):
    return {name: sp.sympify(value) for name, value in witness.inputs.items()}


def numeric(witness):
    values = {name: np.array(value, complex) for name, value in exact(witness).items()}
    values = {name: x if name in ("a", "a_star") else x.real for name, x in values.items()}
    return values | ({"n": int(values["n"])} if "n" in values else {})


def spikes(w):
    return w["n"], w["a"], w["tau"], w["a_star"], w["tau_star"]


def assert_replays(witness, left, right):
    assert (left, right) == pytest.approx((float(witness.left), float(witness.right)), rel=1e-8)
    assert left > right


@pytest.mark.parametrize("id", PINNED["refuted"])
def test_every_witness_replays(audit, id):
    witness, statement = audit[id].witness, audit[id].claim.says
    assert witness_at(statement, exact(witness)) == witness
    # In floats too, which the refutation did not use.
    inputs = {name: np.array(1.0 * x)[..., None] for name, x in numeric(witness).items()}
    assert id in AT_AN_EDGE or ratios(statement, inputs, 1).max() > 1


def test_theorem_1_from_the_definitions(audit):
    witness = audit["theorem-1"].witness
    w = numeric(witness)
    n, _, _, a_star, tau_star = spikes(w)
    rate = oracle.theorem_1_rate(n, a_star, tau_star, w["A"])
    start = oracle.error(*spikes(w))
    assert n >= 2 and abs(a_star).max() <= 1.5 * w["A"] and rate < 1 and start <= 0.5
    after = oracle.error(n, *oracle.step(*spikes(w), w["A"]), a_star, tau_star)
    assert w["k"] == 1
    assert_replays(witness, after, rate * start)


def test_theorem_3_from_the_definitions(audit):
    witness = audit["theorem-3"].witness
    w = numeric(witness)
    n, a, tau, a_star, tau_star = spikes(w)
    e, separation = oracle.error(*spikes(w)), oracle.separation(n, tau_star)
    assert separation >= 16.5 and e < 1 and (n + 1) * abs(tau - tau_star).max() <= separation / 4
    assert w["A"] >= max(1.5 * abs(a_star).max(), abs(a).max())
    bound = oracle.theorem_3_bound(n, e, a_star, tau_star, w["A"])
    assert_replays(witness, oracle.hessian_deviation(*spikes(w), w["A"]), bound)


def test_lemma_5_from_the_definitions(audit):
    witness = audit["lemma-5.3"].witness
    w = numeric(witness)
    n, separation = w["n"], oracle.separation(w["n"], w["tau"])
    assert separation == pytest.approx(w["alpha"]) and w["beta"] == 0
    total = abs(oracle.kernel(3, n, w["tau"][1:] - w["tau"][0])).sum()
    assert_replays(
        witness, total, oracle.constants(w["alpha"], 0)[3] * (n + 1) ** 3 / separation**2
    )


@pytest.mark.parametrize("order", [1, 2])
def test_lemma_7_from_the_definitions(audit, order):
    witness = audit[f"lemma-7.{order}"].witness
    w = numeric(witness)
    n, _, tau, _, tau_star = spikes(w)
    assert oracle.separation(n, tau_star) >= w["alpha"] > 2 * w["beta"]
    assert (n + 1) * abs(tau - tau_star).max() == pytest.approx(w["beta"])
    bound = oracle.lemma_7_bound(order, oracle.constants(w["alpha"], w["beta"]), *spikes(w))
    assert_replays(witness, abs(oracle.field(order, *spikes(w))).max(), bound)


def test_the_complex_hessian_from_the_definitions(audit):
    witness = audit["hessian-decomposition"].witness
    w = numeric(witness)
    true = oracle.gradient_and_hessian(*spikes(w))[1][-2, -2]
    printed = oracle.scale(w["n"]) ** 2 * abs(w["a"]) ** 2 + w["a"] * oracle.field(2, *spikes(w))
    assert (true, printed[0]) == pytest.approx((float(witness.left), float(witness.right)))
    assert abs(true - printed[0]) > 1


def test_the_printed_hessian_breaks_corrected_theorem_3_and_the_true_one_does_not(audit):
    witness = audit["theorem-3.printed-hessian"].witness
    w = numeric(witness)
    n, _, _, a_star, tau_star = spikes(w)
    e = oracle.error(*spikes(w))
    bound = oracle.theorem_3_bound(n, e, a_star, tau_star, w["A"]) + e**2
    assert (float(witness.left), float(witness.right)) == pytest.approx((0.8567, bound), abs=1e-4)
    assert oracle.hessian_deviation(*spikes(w), w["A"]) < bound < 0.766
