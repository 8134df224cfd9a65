"""The observation model: x_k = g_k Σ a_ℓ exp(−2πi k τ_ℓ), at integer k."""

import math

import numpy as np
from numpy.typing import ArrayLike, NDArray

from spiketheory.descent.arguments import (
    MAX_VALUES,
    Complexes,
    Reals,
    check_size,
    spike_arrays,
    whole_number,
)
from spiketheory.descent.transforms import choose_transform
from spiketheory.errors import InputError

MAX_N = MAX_VALUES


def frequencies(N: int) -> NDArray[np.int64]:
    """The k of each of N samples, counting up from −⌊N/2⌋."""
    N = whole_number(N, "the number of samples", 1, MAX_N)
    return np.arange(N, dtype=np.int64) - N // 2


def fejer_weights(N: int) -> Reals:
    """The paper's g_k = √((1 − |k|/(n+1)) / (n+1)), with n = ⌊N/2⌋.

    The paper has N = 2n + 1, where g has unit norm. An even N gets the same weights without the
    one at k = n: none is zero, and the squared norm falls short of 1 by 1/(n+1)².
    """
    k = frequencies(N)
    n = len(k) // 2
    return np.sqrt(n + 1 - np.abs(k)) / (n + 1)


def curvature_scale(n: int) -> float:
    """√(−F_N″(0)): the factor that makes an error of location comparable with one of amplitude."""
    n = whole_number(n, "n", 2, MAX_N // 2)
    return math.pi * math.sqrt(2 * n * (n + 2) / 3)


def observe(amplitudes: ArrayLike, locations: ArrayLike, n: int) -> Complexes:
    """The paper's Fejér-weighted samples at k = −n, …, n. Leading axes are a batch."""
    N = 2 * whole_number(n, "n", 2, MAX_N // 2) + 1
    a, tau = spike_arrays(amplitudes, locations)
    *batch, r = a.shape
    problems = math.prod(batch)
    check_size(problems * max(N, r), "the batch")
    a, tau = a.reshape(problems, r), tau.reshape(problems, r)
    samples = np.empty((problems, N), complex)
    transform, width = choose_transform(N, r, problems)
    with np.errstate(over="ignore", invalid="ignore"):
        for first in range(0, problems, width):
            part = slice(first, first + width)
            transform.place(tau[part].T)
            samples[part] = transform.synthesise(a[part].T).T
        samples *= fejer_weights(N)
    if not np.isfinite(samples).all():
        raise InputError("the amplitudes are too large: their sum is past the range of doubles")
    return samples.reshape(*batch, N)
