import numpy as np
import pytest
from flint import fmpq
from spiketheory.claims.bounds import Bound
from spiketheory.quantities.families import Scenes
from spiketheory.quantities.scene import Scene

from proofs_checks import oracle
from spiketheory import descend, observe, weighted_error
from spiketheory.claims.search import ratios
from spiketheory.paper.hypotheses import HESSIAN, LEMMA_5, LEMMA_7, THEOREM_1, THEOREM_2
from spiketheory.quantities.kernel_values import kernel_derivatives
from spiketheory.quantities.matrices import norm, scaled_hessian

CLOSE = Scenes((), 1, (0.1, 0.9), gains=(1, 2), dynamic_ranges=(1, 5), on_segment=True)


def draw(family, r, count, seed=0):
    return family.inputs(r, np.random.default_rng(seed).random((family.dimension(r), count)))


def spikes_of(inputs):
    return int(inputs["n"][0]), *(inputs[x][:, 0] for x in ("a", "tau", "a_star", "tau_star"))


@pytest.mark.parametrize("n", [2, 13, 400])
def test_the_float_kernel_matches_the_defining_sum_even_near_integers(n):
    t = np.array([0, 1e-12, -1e-7, 0.12 / n, 0.13 / n, 0.127, 0.128, 0.31, 0.5, -1, 1 + 1e-9])
    for order, values in enumerate(kernel_derivatives(np.array([float(n)]), t)):
        assert values == pytest.approx(oracle.kernel(order, n, t), abs=1e-11 * (6 * n) ** order)


def test_the_ball_kernel_matches_the_defining_sum():
    balls = kernel_derivatives(np.array([fmpq(40)]), np.array([fmpq(1, 7)]))
    for order, ball in enumerate(balls):
        assert float(ball[0]) == pytest.approx(oracle.kernel(order, 40, 1 / 7), rel=1e-9)


@pytest.mark.parametrize("scheme", ["fixed", "adaptive"])
@pytest.mark.parametrize("seed", range(5))
def test_the_scaled_hessian_is_that_of_the_loss(scheme, seed):
    inputs = draw(CLOSE, 4, 1, seed)
    A = inputs["A"][0] if scheme == "fixed" else None
    expected = oracle.hessian_deviation(*spikes_of(inputs), A, inputs["position"][0])
    assert norm(scaled_hessian(Scene(inputs), scheme))[0] == pytest.approx(expected, rel=1e-9)


@pytest.mark.parametrize("scheme", ["fixed", "adaptive"])
@pytest.mark.parametrize("seed", range(5))
def test_the_step_that_is_searched_is_the_step_of_descend(scheme, seed):
    inputs = {name: x for name, x in draw(CLOSE, 4, 1, seed).items() if name != "position"}
    n, a, tau, *truth = spikes_of(inputs)
    A = inputs["A"][0] if scheme == "fixed" else None
    run = descend(observe(*truth, n), a, tau, scheme=scheme, A=A, steps=1)
    after = weighted_error(run.amplitudes, run.locations, *truth, n)
    expected = after / weighted_error(a, tau, *truth, n)
    assert Scene(inputs).contraction(scheme)[0] == pytest.approx(expected, rel=1e-9)


@pytest.mark.parametrize("family", [THEOREM_1, THEOREM_2, *HESSIAN.values(), LEMMA_5, LEMMA_7])
def test_most_members_of_a_family_meet_its_hypotheses(family):
    assert np.isfinite(ratios(Bound(family, 0, 1), draw(family, 3, 200))).mean() > 0.8
