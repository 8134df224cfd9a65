import numpy as np
import pytest

from spiketheory import InputError, descend, observe, weighted_error
from spiketheory.descent.weights import fejer_weights, frequencies

TRUTH = np.array([1, 2j, -1.5]), np.array([-0.3, 0.05, 0.49])
START = TRUTH[0] * [1.1, 0.9j + 0.3, 1], TRUTH[1] + [0.002, -0.001, 0.003]


def band_pass(N):
    k = frequencies(N)
    return np.exp(-(((k - 12) / np.where(k > 12, 14, 7)) ** 2) + 0.3j * k**2)


@pytest.mark.parametrize("scheme", ["fixed", "adaptive"])
@pytest.mark.parametrize("N", [64, 65])
def test_a_step_follows_the_gradient_in_the_demodulated_amplitudes(scheme, N):
    g, k = 3 * band_pass(N), frequencies(N)
    w = abs(g) ** 2 / np.sum(abs(g) ** 2)
    c = w @ k
    x = g * (np.exp(-2j * np.pi * np.outer(k, TRUTH[1])) @ TRUTH[0])
    np.testing.assert_allclose(observe(*TRUTH, psf=g), x, atol=1e-13)

    def loss(theta):
        model = np.exp(-2j * np.pi * np.outer(k - c, theta[6:])) @ (theta[:3] + 1j * theta[3:6])
        return np.sum(abs(g * model - x) ** 2) / np.sum(abs(g) ** 2) / 2

    alpha = START[0] * np.exp(-2j * np.pi * c * START[1])
    theta = np.concatenate([alpha.real, alpha.imag, START[1]])
    slope = np.array([(loss(theta + h) - loss(theta - h)) / 2e-7 for h in 1e-7 * np.eye(9)])
    A = 3 if scheme == "fixed" else None
    tau = START[1] - slope[6:] / (4 * np.pi**2 * (w @ (k - c) ** 2) * (A or abs(alpha)) ** 2)
    a = (alpha - slope[:3] - 1j * slope[3:6]) * np.exp(2j * np.pi * c * tau)
    found = descend(x, *START, scheme=scheme, A=A, steps=1, psf=g)
    np.testing.assert_allclose(found.locations, tau, atol=1e-9)
    np.testing.assert_allclose(found.amplitudes, a, atol=1e-6)


@pytest.mark.parametrize("factor", [1e-300, -2j, 1e300])
def test_scale_and_phase_do_not_matter(factor):
    g = band_pass(64)
    runs = [descend(observe(*TRUTH, psf=h), *START, steps=2, psf=h) for h in (abs(g), factor * g)]
    np.testing.assert_allclose(runs[0].amplitudes, runs[1].amplitudes, rtol=1e-11)
    assert weighted_error(*START, *TRUTH, psf=factor * g) == pytest.approx(
        weighted_error(*START, *TRUTH, psf=abs(g))
    )


def test_the_error_is_demodulated_and_ignores_whole_turns():
    g = np.where(frequencies(64) >= 20, 1, 0)  # c = 25.5
    moved = np.exp(2j * np.pi * 25.5 * 0.01), 3.01
    s = 2 * np.pi * np.sqrt((12**2 - 1) / 12)
    assert weighted_error(*moved, 1, 0, psf=g) == pytest.approx(0.01 * s)


@pytest.mark.parametrize(("name", "g"), [("fejer", fejer_weights(65)), ("flat", np.ones(65))])
def test_a_name_stands_for_its_weights(name, g):
    np.testing.assert_array_equal(observe(*TRUTH, 32, psf=name), observe(*TRUTH, 32, psf=g))
    start = TRUTH[0], START[1]
    assert weighted_error(*start, *TRUTH, 32, psf=name) == pytest.approx(
        weighted_error(*start, *TRUTH, psf=g)
    )


@pytest.mark.parametrize(
    ("psf", "cause"),
    [
        (np.zeros(9), "all zero"),
        (np.eye(9)[2], "one nonzero"),
        ([1] * 8 + [np.inf], "finite"),
        (np.ones((3, 3)), "one vector"),
        (np.ones(11), "not 11|n is 5"),
        ("gauss", "'fejer', 'flat'"),
    ],
)
def test_bad_weights(psf, cause):
    for call in (
        lambda: observe(1, 0, 4, psf=psf),
        lambda: descend(np.ones(9), 1, 0, psf=psf),
        lambda: weighted_error(1, 0, 1, 0, 4, psf=psf),
    ):
        with pytest.raises(InputError, match=cause):
            call()
