"""F_N and its first three derivatives at arrays of points, at a cost that is free of n."""

from math import comb, factorial

import numpy as np
from flint import arb, fmpq

from spiketheory.claims.values import Array, either
from spiketheory.quantities import symbols
from spiketheory.quantities.kernel import Fejer

ORDERS = range(4)
# Row j holds the coefficient of z^(2j) in sin z / z, and in its derivatives divided by z if odd.
_SERIES = np.array(
    [
        [
            (-1) ** (i := j + (order + 1) // 2) / ((2 * i + 1) * factorial(2 * i - order))
            for order in ORDERS
        ]
        for j in range(7)
    ]
)
_SERIES_RADIUS = 0.4
_KERNEL = Fejer(0, symbols.n, symbols.t)

wrapped = either(lambda t: t - np.floor(t + 0.5), lambda t: t - (t + fmpq(1, 2)).floor())


def kernel_derivatives(n: Array, t: Array) -> list[Array]:
    if t.dtype == object:
        return [np.frompyfunc(_exact, 3, 1)(order, n, t) for order in ORDERS]
    # F_N is the square of sinc((n + 1)t)/sinc(t), which has no singularity to cancel.
    t = wrapped(t)
    top, bottom = _sinc_derivatives(np.pi * (n + 1), t), _sinc_derivatives(np.pi, t)
    root: list[Array] = []
    for order in ORDERS:
        known = sum(comb(order, j) * root[j] * bottom[order - j] for j in range(order))
        root.append((top[order] - known) / bottom[0])
    return [sum(comb(k, j) * root[j] * root[k - j] for j in range(k + 1)) for k in ORDERS]  # type: ignore[misc]


def _sinc_derivatives(speed: Array | float, t: Array) -> list[Array]:
    z = speed * t
    near = abs(z) < _SERIES_RADIUS
    series = np.vander(z[near] ** 2, len(_SERIES), increasing=True) @ _SERIES
    sine, cosine, divisor = np.sin(z), np.cos(z), np.where(near, 1, z)
    derivatives, value = [], np.zeros_like(z)
    for order, wave in enumerate((sine, cosine, -sine, -cosine)):
        value = (wave - order * value) / divisor
        value[near] = series[:, order] * (z[near] if order % 2 else 1)
        derivatives.append(value * speed**order)
    return derivatives


def _exact(order: int, n: fmpq, t: fmpq | arb) -> fmpq | arb:
    if order in (0, 1, 3) and isinstance(t, fmpq) and t.q == 1:
        return fmpq(order == 0)
    return _KERNEL._ball(arb(order), arb(n), arb(t))
