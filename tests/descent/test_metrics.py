import numpy as np
import pytest

from spiketheory import InputError, min_separation, weighted_error, wraparound_distance
from spiketheory.descent.model import curvature_scale


def test_distance_goes_the_short_way_round():
    found = wraparound_distance([0.45, 0.1, 3.25, 0], [-0.45, 0.3, 0, 0.5])
    assert found == pytest.approx([0.1, 0.2, 0.25, 0.5])


def test_a_tiny_distance_keeps_its_digits():
    assert wraparound_distance(0, 1e-300) == wraparound_distance(1e-300, 0) == 1e-300


def test_separation_is_the_least_distance_over_all_pairs():
    tau = np.random.default_rng(0).uniform(-3, 3, (50, 5))
    first, second = np.triu_indices(5, 1)
    pairs = wraparound_distance(tau[:, first], tau[:, second])
    assert min_separation(tau) == pytest.approx(pairs.min(axis=1))


def test_separation_of_one_spike_and_of_a_repeated_one():
    assert min_separation([0.3]) == np.inf
    assert min_separation([-0.5, 0.1, 0.5]) == 0


def test_the_error_is_the_largest_relative_amplitude_or_scaled_location():
    truth = [1, 10j], [0.499, 0]
    assert weighted_error([1.1, 12j], truth[1], *truth, 32) == pytest.approx(0.2)
    across_the_wrap = weighted_error(truth[0], [-0.499, 0], *truth, 32)
    assert across_the_wrap == pytest.approx(0.002 * curvature_scale(32))


def test_a_diverged_estimate_has_infinite_error_and_leaves_the_others():
    errors = weighted_error([[np.nan], [1], [1.5]], [[0], [np.inf], [0]], [1], [0], 4)
    assert errors.tolist() == [np.inf, np.inf, 0.5]


@pytest.mark.parametrize(
    ("function", "arguments", "cause"),
    [
        (weighted_error, ([1], [0], [0], [0], 4), "true amplitude is zero"),
        (weighted_error, ([1], [0], [1, 1], [0, 0.5], 4), "mismatched shapes"),
        (weighted_error, ([[1]] * 2, [0], [[1]] * 3, [0], 4), "mismatched shapes"),
        (weighted_error, ([1], [0], [1], [0], 1), "n must be from 2"),
        (wraparound_distance, ([0, 1], [0, 1, 2]), "mismatched shapes"),
        (min_separation, ([],), "empty"),
        (min_separation, ([0, np.nan],), "finite"),
    ],
)
def test_bad_input_is_refused_by_name(function, arguments, cause):
    with pytest.raises(InputError, match=cause):
        function(*arguments)
