import numpy as np
import pytest
from scipy import stats

from spiketheory import InputError, min_separation, observe, weighted_error
from spiketheory.experiments.instances import (
    random_amplitudes,
    random_locations,
    random_noise,
    random_spikes,
    random_start,
)


@pytest.fixture
def rng():
    return np.random.default_rng(0)


def test_locations_are_distributed_as_by_rejection(rng):
    drawn = random_locations(rng, 32, 6, 2, (3000,))
    uniform = np.sort(rng.uniform(-0.5, 0.5, (30_000, 6)))
    kept = uniform[33 * min_separation(uniform) >= 2]
    assert 33 * min_separation(drawn).min() >= 2
    assert drawn.min() >= -0.5 and drawn.max() < 0.5
    assert stats.ks_2samp(min_separation(drawn), min_separation(kept)).pvalue > 0.01
    assert stats.ks_2samp(drawn[:, 0], kept[:, 0]).pvalue > 0.01


def test_amplitudes_are_uniform_by_area_in_the_annulus(rng):
    a = random_amplitudes(rng, 3000, 6)
    assert stats.kstest(np.abs(a) ** 2, stats.uniform(1, 35).cdf).pvalue > 0.01
    assert stats.kstest(np.angle(a), stats.uniform(-np.pi, 2 * np.pi).cdf).pvalue > 0.01


def test_pinned_amplitudes_have_exactly_the_dynamic_range(rng):
    moduli = np.abs(random_amplitudes(rng, 6, 6, (50,), pinned=True))
    assert moduli.max(axis=1) / moduli.min(axis=1) == pytest.approx(np.full(50, 6))


def test_a_start_lies_at_the_distance_asked(rng):
    truth, distance = random_spikes(rng, 32, 6, 2, 3, (40,)), np.linspace(0.1, 3, 40)
    start = random_start(rng, *truth, 32, distance)
    assert weighted_error(*start, *truth, 32) == pytest.approx(distance)


def test_noise_has_the_power_asked_and_is_circular(rng):
    clean = observe(*random_spikes(rng, 32, 6, 2, 3, (500,)), 32)
    noise = random_noise(rng, clean, 20) / np.linalg.norm(clean, axis=1, keepdims=True)
    assert np.sum(np.abs(noise) ** 2) / 500 == pytest.approx(0.01, rel=0.02)
    assert abs(np.sum(noise**2)) / 500 < 3e-4


def test_impossible_instances_are_refused(rng):
    with pytest.raises(InputError, match="cannot place 6 spikes"):
        random_spikes(rng, 32, 6, 6, 1)
    with pytest.raises(InputError, match="at least 1"):
        random_spikes(rng, 32, 6, 2, 0.5)
