"""Searches for a rival that contradicts a certificate. They use no code of the certificate's."""

import numpy as np
import pytest
from scipy.optimize import least_squares

from spiketheory import certify

N = 21
K = np.arange(N) - N // 2
WEIGHTS = {
    "flat": np.ones(N),
    "fejer": np.sqrt(11 - abs(K)) / 11,
    "lopsided": np.exp(-(((K - 3) / 8) ** 2) + 0.2j * K * K),
    "gapped": 1.0 * (K != 4),
}
TRUTH = np.array([1, 0.7j, -1.4]), np.array([-0.3, 0.02, 0.16])
each_psf = pytest.mark.parametrize("g", WEIGHTS.values(), ids=WEIGHTS)


def atoms(g, tau):
    return g[:, None] * np.exp(-2j * np.pi * np.outer(K, tau))


def amplitudes(x, g, tau):
    return np.linalg.lstsq(atoms(g, tau), x)[0]


def descend(x, g, start, pinned=()):
    """The misfit and the locations of a local minimum, with more spikes held at `pinned`."""

    def residual(free):
        tau = np.r_[free, pinned]
        return (x - atoms(g, tau) @ amplitudes(x, g, tau)).view(float)

    found = least_squares(residual, start, method="lm", xtol=1e-13, ftol=1e-13, max_nfev=60)
    return np.linalg.norm(found.fun), found.x


def fitted(g, level):
    """Samples, their best locations, and the misfit."""
    noise = np.random.default_rng(0).standard_normal((N, 2)) @ [1, 1j] * (g != 0)
    x = atoms(g, TRUTH[1]) @ TRUTH[0] + level * abs(g).max() * noise
    return x, *descend(x, g, TRUTH[1])[::-1]


def last_true(holds, low, high):
    assert holds(low) and not holds(high)
    for _ in range(6):
        middle = np.sqrt(low * high)
        low, high = (middle, high) if holds(middle) else (low, middle)
    return low


@each_psf
@pytest.mark.parametrize("residual", ["noise", "a fourth spike"])
def test_no_start_beats_a_fit_that_is_barely_certified(g, residual):
    """Scaling the residual of a stationary point keeps it stationary."""
    x, tau, _ = fitted(g, 0.01 if residual == "noise" else 0)
    if residual != "noise":
        x = x + 0.03 * atoms(g, [0.4])[:, 0]
        tau = descend(x, g, tau)[1]
    a = amplitudes(x, g, tau)
    signal = atoms(g, tau) @ a
    scale = last_true(lambda t: certify(signal + t * (x - signal), a, tau, psf=g).optimal, 1, 100)
    y, rng = signal + scale * (x - signal), np.random.default_rng(1)
    for _ in range(25):
        misfit, rival = descend(y, g, np.where(rng.random(3) < 0.5, rng.random(3), tau))
        same = abs((rival[:, None] - tau + 0.5) % 1 - 0.5).min(axis=0).max() < 0.001 / N
        assert same or misfit > np.linalg.norm(y - signal) * (1 - 1e-9)


@each_psf
def test_no_rival_fits_at_the_edge_of_an_interval(g):
    x, tau, own = fitted(g, 0.01)
    a, rng = amplitudes(x, g, tau), np.random.default_rng(2)
    widest = last_true(lambda m: certify(x, a, tau, psf=g, misfit=m).intervals, 1.01 * own, 10)
    for misfit in (1.01 * own, 1.5 * own, widest):
        nearest = np.inf
        for j, interval in enumerate(certify(x, a, tau, psf=g, misfit=misfit).intervals):
            for edge in interval:
                for start in (np.delete(tau, j), rng.random(2)):
                    nearest = min(nearest, descend(x, g, start, [edge])[0])
        assert nearest >= misfit
        if misfit < widest:  # The search has teeth: it comes close.
            assert nearest**2 - own**2 < 1.25 * (misfit**2 - own**2)


@each_psf
def test_fewer_spikes_do_not_fit_where_they_are_barely_ruled_out(g):
    x, tau, own = fitted(g, 0.01)
    a = amplitudes(x, g, tau)
    misfit = last_true(lambda m: certify(x, a, tau, psf=g, misfit=m).order_needed, own, 10)
    assert misfit < min(descend(x, g, np.delete(tau, j))[0] for j in range(3)) < 3 * misfit


@each_psf
def test_a_worse_local_minimum_is_never_certified(g):
    x, _, own = fitted(g, 0.01)
    rng = np.random.default_rng(3)
    minima = [descend(x, g, rng.random(3)) for _ in range(15)]
    worse = [tau for misfit, tau in minima if misfit > 1.001 * own]
    assert len(worse) >= 5
    assert not any(certify(x, amplitudes(x, g, tau), tau, psf=g).optimal for tau in worse)


@pytest.mark.parametrize("g", [WEIGHTS["flat"], WEIGHTS["fejer"]], ids=["flat", "fejer"])
@pytest.mark.parametrize("other", [1, 1 + 1e-9, 1.01])
def test_one_of_two_equal_spikes_is_not_the_unique_best(g, other):
    x = atoms(g, [-0.2, 0.23]) @ [1, other]
    tau = descend(x, g, [-0.2])[1]
    assert not certify(x, amplitudes(x, g, tau), tau, psf=g).optimal


def test_weights_that_alias_give_no_certificate():
    """On every other sample, τ and τ + 1/2 fit alike. A trace of weight between cannot help."""
    for between in (0, 1e-12):
        g = np.where(K % 2, between, 1.0)
        x, tau, own = fitted(g, 0.001)
        found = certify(x, amplitudes(x, g, tau), tau, psf=g, misfit=1.1 * own)
        assert not found.optimal and found.intervals is None
