import tracemalloc

import mpmath
import numpy as np
import pytest

from spiketheory import InputError, descend, observe, weighted_error
from spiketheory.descent import descent
from spiketheory.descent.model import frequencies
from spiketheory.descent.nufft import NufftTransform
from spiketheory.descent.transforms import MatrixTransform, RecurrenceTransform
from spiketheory.experiments.instances import random_spikes, random_start


def problem(n=32, r=6, batch=(), separation=4, dynamic_range=2):
    rng = np.random.default_rng(0)
    truth = random_spikes(rng, n, r, separation, dynamic_range, batch)
    return observe(*truth, n), random_start(rng, *truth, n, 0.18), truth


def step_from_the_loss(x, a, tau, A):
    """One step, with the gradient and F_N″(0) from 50-digit differences of their definitions."""
    n, r = len(x) // 2, len(a)
    ks = range(-n, n + 1)
    with mpmath.workdps(50):
        power = [mpmath.mpf(n + 1 - abs(k)) / (n + 1) ** 2 for k in ks]

        def loss(*theta):
            spikes = [(mpmath.mpc(theta[j], theta[r + j]), theta[2 * r + j]) for j in range(r)]
            sums = [sum(c * mpmath.expjpi(-2 * k * t) for c, t in spikes) for k in ks]
            terms = zip(power, sums, x.tolist(), strict=True)
            return sum(abs(mpmath.sqrt(p) * s - sample) ** 2 for p, s, sample in terms) / 2

        def kernel(t):
            return (mpmath.sincpi((n + 1) * t) / mpmath.sincpi(t)) ** 2

        theta = [*a.real.tolist(), *a.imag.tolist(), *tau.tolist()]
        gradient = [
            float(mpmath.diff(loss, theta, row)) for row in np.eye(3 * r, dtype=int).tolist()
        ]
        curvature = -float(mpmath.diff(kernel, 0, 2))
    real, imaginary, location = np.split(np.array(gradient), 3)
    return a - real - 1j * imaginary, tau - location / curvature / (A or np.abs(a)) ** 2


@pytest.mark.parametrize(("scheme", "A"), [("adaptive", None), ("fixed", 2.5)])
@pytest.mark.parametrize("n", [2, 9])
def test_one_step_follows_the_gradient_of_the_loss(scheme, A, n):
    rng = np.random.default_rng(n)
    x = rng.standard_normal(2 * n + 1) + 1j * rng.standard_normal(2 * n + 1)
    a, tau = np.array([1 + 2j, -0.5j, -3]), np.array([-0.49, 0.1, 0.37])
    found = descend(x, a, tau, scheme=scheme, A=A, steps=1)
    amplitudes, locations = step_from_the_loss(x, a, tau, A)
    assert found.amplitudes == pytest.approx(amplitudes, abs=1e-13)
    assert found.locations == pytest.approx(locations, abs=1e-13)


@pytest.mark.parametrize(("scheme", "steps"), [("adaptive", 30), ("fixed", 400)])
def test_both_schemes_converge_to_the_truth(scheme, steps):
    x, start, truth = problem(batch=(20,))
    found = descend(x, *start, scheme=scheme, steps=steps)
    assert weighted_error(found.amplitudes, found.locations, *truth, 32).max() < 1e-12
    assert (found.steps, found.converged) == (steps, None)


@pytest.mark.parametrize("kind", [RecurrenceTransform, NufftTransform])
@pytest.mark.parametrize("scheme", ["fixed", "adaptive"])
@pytest.mark.parametrize(("n", "r"), [(32, 6), (2048, 100)])
def test_the_fast_paths_follow_the_reference_step_by_step(monkeypatch, kind, scheme, n, r):
    x, start, _ = problem(n, r, batch=(2,))

    def history(transform):
        monkeypatch.setattr(descent, "choose_transform", lambda N, r, problems: (transform(N), 1))
        found = descend(x, *start, scheme=scheme, steps=8, history=True)
        return found.amplitude_history, found.location_history

    assert weighted_error(*history(kind), *history(MatrixTransform), n).max() < 2e-14 * n


def test_a_long_record_converges_without_an_n_by_r_matrix():
    n, r = 50_000, 1000
    x, start, truth = problem(n, r)
    tracemalloc.start()
    try:
        found = descend(x, *start, steps=15)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert weighted_error(found.amplitudes, found.locations, *truth, n) < 1e-9
    assert peak < 20 * x.nbytes


def test_a_batch_equals_its_problems_one_at_a_time():
    x, (a, tau), _ = problem(batch=(2, 130))
    A = np.linspace(3, 4, 130)
    together = descend(x, a, tau, scheme="fixed", A=A, steps=5)
    for index in (0, 0), (0, 129), (1, 129):
        alone = descend(x[index], a[index], tau[index], scheme="fixed", A=A[index[1]], steps=5)
        assert together.amplitudes[index] == pytest.approx(alone.amplitudes, abs=1e-13)
        assert together.locations[index] == pytest.approx(alone.locations, abs=1e-13)


def test_an_empty_batch_gives_an_empty_result():
    assert descend(np.ones((0, 9)), [1, 1], [0, 0.5]).locations.shape == (0, 2)


def test_the_default_fixed_parameter_is_one_and_a_half_times_the_largest_start():
    x, (a, tau), _ = problem()
    given = descend(x, a, tau, scheme="fixed", A=1.5 * np.abs(a).max(), steps=3)
    assert np.array_equal(descend(x, a, tau, scheme="fixed", steps=3).locations, given.locations)


@pytest.mark.parametrize("tolerance", [None, 1e-12])
def test_a_diverging_problem_is_marked_and_harms_no_other(tolerance):
    x, (a, tau), truth = problem(batch=(3,))
    tau[1], a[1] = 0.1, 1  # Six spikes in one place overshoot fivefold at every step.
    found = descend(x, a, tau, steps=600, tolerance=tolerance)
    errors = weighted_error(found.amplitudes, found.locations, *truth, 32)
    assert found.diverged.tolist() == [False, True, False]
    assert errors[[0, 2]].max() < 1e-11
    assert "diverged problems: 1" in found._repr_html_()


def test_the_history_holds_every_iterate():
    x, start, _ = problem(batch=(2,))
    found = descend(x, *start, steps=4, history=True)
    assert found.location_history.shape == (5, 2, 6)
    for step in range(5):
        partway = descend(x, *start, steps=step)
        assert np.array_equal(found.amplitude_history[step], partway.amplitudes)
        assert np.array_equal(found.location_history[step], partway.locations)


def test_a_tolerance_stops_early_and_says_whether_it_was_met():
    x, start, truth = problem(batch=(250,))
    found = descend(x, *start, tolerance=1e-10, history=True)
    assert found.converged.all()
    assert len(found.location_history) == found.steps + 1 < 30
    assert weighted_error(found.amplitudes, found.locations, *truth, 32).max() < 1e-10
    assert not descend(x, *start, tolerance=1e-10, steps=2).converged.any()


@pytest.mark.parametrize("scheme", ["fixed", "adaptive"])
@pytest.mark.parametrize("scale", [1e-250, 1e250])
def test_the_iteration_does_not_depend_on_the_scale(scheme, scale):
    x, (a, tau), _ = problem()
    plain = descend(x, a, tau, scheme=scheme, steps=5)
    scaled = descend(scale * x, scale * a, tau, scheme=scheme, steps=5)
    assert scaled.amplitudes / scale == pytest.approx(plain.amplitudes, abs=1e-12)
    assert scaled.locations == pytest.approx(plain.locations, abs=1e-14)


def test_the_arguments_are_left_as_they_were():
    x, (a, tau), _ = problem()
    before = x.copy(), a.copy(), tau.copy()
    descend(x, a, tau, steps=3)
    assert all(map(np.array_equal, before, (x, a, tau)))


def test_any_weights_and_an_even_length_converge():
    _, start, (a, tau) = problem()
    k = frequencies(64)
    weights = 7 * np.exp(-((k / 25) ** 2) + 0.3j * k)
    x = weights * (np.exp(-2j * np.pi * np.outer(k, tau)) @ a)
    found = descent.descend(x, *start, psf=weights)
    assert weighted_error(found.amplitudes, found.locations, a, tau, 32) < 1e-12


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"x": np.ones(3)}, "n ≥ 2"),
        ({"x": np.ones(8)}, "2n \\+ 1"),
        ({"x": [1, 1, np.nan, 1, 1]}, "x\\[2\\] is nan"),
        ({"amplitudes": [1, 0]}, "amplitude is zero"),
        ({"amplitudes": [1, 1, 1]}, "mismatched shapes"),
        ({"x": np.ones((3, 9)), "amplitudes": np.ones((4, 2))}, "mismatched shapes"),
        ({"x": np.ones((3, 9)), "scheme": "fixed", "A": [1, 2]}, "mismatched shapes"),
        ({"locations": [0, 1j]}, "must be real"),
        ({"scheme": "newton"}, "scheme must be"),
        ({"A": 2}, "fixed scheme"),
        ({"scheme": "fixed", "A": 0}, "positive"),
        ({"steps": -1}, "steps must be from 0"),
        ({"steps": 2.5}, "whole number"),
        ({"tolerance": -1}, "tolerance"),
        ({"steps": 10**8, "history": True}, "the history would hold"),
    ],
)
def test_bad_input_is_refused_in_one_line(changes, cause):
    arguments = {"x": np.ones(9), "amplitudes": [1, 1], "locations": [0, 0.5]} | changes
    with pytest.raises(InputError, match=cause) as refusal:
        descend(**arguments)
    assert "\n" not in str(refusal.value)
