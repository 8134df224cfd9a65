import numpy as np
import pytest

from spiketheory import descend, observe, weighted_error
from spiketheory.descent.model import fejer_weights
from spiketheory.experiments.cramer_rao import (
    cramer_rao_bound,
    cramer_rao_covariance,
    efficient_error,
)
from spiketheory.experiments.instances import noise_variance, random_noise


def test_one_tone_in_flat_samples_has_the_classical_bound():
    N, variance = 21, 0.3
    amplitude, location = cramer_rao_bound(np.array([2j]), np.array([0.2]), np.ones(N), variance)
    assert amplitude**2 == pytest.approx([variance / N])
    assert (2 * np.pi * location) ** 2 == pytest.approx([6 * variance / (4 * N * (N**2 - 1))])


def test_least_squares_attains_the_bound_at_high_snr():
    rng = np.random.default_rng(0)
    a, tau, weights = np.array([1, 2j, -3]), np.array([0, 0.1, 0.4]), fejer_weights(33)
    clean = observe(a, tau, 16)
    x = clean + random_noise(rng, np.tile(clean, (2000, 1)), 40)
    found, variance = descend(x, a, tau, steps=30), noise_variance(clean, 40)

    amplitude, location = cramer_rao_bound(a, tau, weights, variance)
    assert found.amplitudes.std(axis=0) == pytest.approx(amplitude, rel=0.05)
    assert found.locations.std(axis=0) == pytest.approx(location, rel=0.05)

    bound = efficient_error(rng, cramer_rao_covariance(a, tau, weights, variance), a, 16, 10_000)
    errors = weighted_error(found.amplitudes, found.locations, a, tau, 16)
    assert errors.mean() == pytest.approx(bound, rel=0.03)
