import numpy as np
import pytest

from spiketheory import InputError, observe
from spiketheory.descent.model import curvature_scale, fejer_weights, frequencies


def test_frequencies_count_up_from_minus_half_the_length():
    assert frequencies(5).tolist() == [-2, -1, 0, 1, 2]
    assert frequencies(4).tolist() == [-2, -1, 0, 1]


@pytest.mark.parametrize("n", [2, 9, 32])
def test_the_gramian_of_two_spikes_is_the_fejer_kernel(n):
    t = 0.137
    kernel = (np.sin(np.pi * (n + 1) * t) / ((n + 1) * np.sin(np.pi * t))) ** 2
    assert np.vdot(observe(1, 0.2, n), observe(1, 0.2 + t, n)) == pytest.approx(kernel)
    assert np.linalg.norm(observe(1, t, n)) == pytest.approx(1)


@pytest.mark.parametrize("n", [2, 32, 1000])
def test_the_curvature_scale_is_the_second_moment_of_the_weights(n):
    N = 2 * n + 1
    moment = np.sum((2 * np.pi * frequencies(N) * fejer_weights(N)) ** 2)
    assert curvature_scale(n) ** 2 == pytest.approx(moment)


def test_an_even_length_drops_only_the_last_weight():
    assert np.array_equal(fejer_weights(8), fejer_weights(9)[:-1])


def test_the_exponent_has_a_minus_sign():
    assert observe(2, 0.25, 2) / fejer_weights(5) == pytest.approx([-2, 2j, 2, -2j, -2])


def test_leading_axes_broadcast_to_a_batch():
    rng = np.random.default_rng(0)
    a, tau = rng.random((2, 1, 3)), rng.random((400, 3))
    x = observe(a, tau, 32)
    assert x.shape == (2, 400, 65)
    assert x[1, 399] == pytest.approx(observe(a[1, 0], tau[399], 32))


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (([1], [0], 1), "n must be from 2"),
        (([1], [0], 2.5), "whole number"),
        (([1], [0], 10**12), "n must be from 2"),
        (([1, 2], [0], 4), "mismatched shapes: 2 amplitudes but 1 location$"),
        (([1e308] * 2, [0, 0], 2), "too large"),
        (([], [], 4), "empty"),
        (([1], [np.nan], 4), "finite"),
        (([1], [1j], 4), "real"),
        ((["one"], [0], 4), "numbers"),
        (([[1], [1, 2]], [0], 4), "rectangular"),
        ((np.ones((1000, 1)), [0], 10**6), "the limit is"),
    ],
)
def test_bad_input_is_refused_by_name(arguments, cause):
    with pytest.raises(InputError, match=cause):
        observe(*arguments)
