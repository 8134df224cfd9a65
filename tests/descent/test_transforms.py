import numpy as np
import pytest

from spiketheory.descent.nufft import NufftTransform
from spiketheory.descent.transforms import MatrixTransform, RecurrenceTransform, choose_transform

TRANSFORMS = MatrixTransform, RecurrenceTransform, NufftTransform


def gaussian(rng, *shape):
    return rng.standard_normal(shape) + 1j * rng.standard_normal(shape)


def relative_gap(found, expected):
    return np.linalg.norm(found - expected) / max(np.linalg.norm(expected), 1)


@pytest.mark.parametrize("kind", TRANSFORMS)
@pytest.mark.parametrize("N", [1, 2, 3, 5, 16, 64, 65, 1000, 4097])
def test_each_transform_equals_the_sums_written_out(kind, N):
    rng = np.random.default_rng(N)
    problems = 1 if kind is NufftTransform else 3
    tau = rng.uniform(-2, 2, (7, problems))
    tau[:3, 0] = 0, 0.5, -0.5
    a, y, k = gaussian(rng, 7, problems), gaussian(rng, N, problems), np.arange(N) - N // 2
    atoms = np.exp(-2j * np.pi * k[:, None, None] * tau)

    transform = kind(N)
    transform.place(rng.random(tau.shape))  # Must leave no trace.
    transform.place(tau)
    plain, moment = transform.analyse(y)

    allowed = 1e-13 + 5e-15 * N
    assert relative_gap(transform.synthesise(a), np.einsum("kjp,jp->kp", atoms, a)) < allowed
    assert relative_gap(plain, np.einsum("kjp,kp->jp", atoms.conj(), y)) < allowed
    assert relative_gap(moment, np.einsum("k,kjp,kp->jp", k, atoms.conj(), y)) < allowed


@pytest.mark.parametrize("N", [50, 257, 30_000, 1_000_001])
def test_finufft_accepts_the_tolerance_and_matches_the_reference(N):
    rng = np.random.default_rng(1)
    tau, a = rng.random((20, 1)), gaussian(rng, 20, 1)
    fast, reference = NufftTransform(N), MatrixTransform(N)
    fast.place(tau)
    reference.place(tau)
    assert relative_gap(fast.synthesise(a), reference.synthesise(a)) < 1e-13 + 5e-15 * N


@pytest.mark.parametrize("kind", TRANSFORMS)
@pytest.mark.parametrize("lost", [np.nan, np.inf])
def test_a_lost_location_gives_nan_and_no_crash(kind, lost):
    transform = kind(65)
    with np.errstate(invalid="ignore"):
        transform.place(np.array([[0.1], [lost]]))
        samples = transform.synthesise(np.ones((2, 1), complex))
        plain, _ = transform.analyse(np.ones((65, 1), complex))
    assert np.isnan(samples).any()
    assert np.isnan(plain[:, 0]).tolist() == [False, True]


@pytest.mark.parametrize(
    ("N", "r", "kind"),
    [(65, 6, RecurrenceTransform), (4097, 50, MatrixTransform), (100_001, 1000, NufftTransform)],
)
def test_the_choice_follows_the_size_of_one_problem(N, r, kind):
    for problems in 0, 1, 10**6:
        transform, width = choose_transform(N, r, problems)
        assert isinstance(transform, kind)
        assert 1 <= width <= 1000
