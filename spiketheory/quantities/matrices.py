"""The matrices of Section 3.1.2 and Appendix B, at a scene, by row, column and batch."""

import numpy as np

from spiketheory.claims.arrays import Array, conj, largest, real, squared
from spiketheory.quantities.scene import Scene


def norm(matrix: Array) -> Array:
    """The largest row sum of moduli."""
    return largest(abs(matrix).sum(axis=1))


def _blocks(aa: Array, at: Array, ta: Array, tt: Array) -> Array:
    return np.concatenate([np.concatenate([aa, at], axis=1), np.concatenate([ta, tt], axis=1)])


def _identity(scene: Scene) -> Array:
    return _blocks(scene.own, 0 * scene.own, 0 * scene.own, scene.own)


def gram_deviation(scene: Scene) -> Array:
    """D(τ) − I, from (34) and (35)."""
    f = scene.f
    return _blocks(f[0], -f[1], -f[1].swapaxes(0, 1), -f[2]) - _identity(scene)


def row_weights(scene: Scene, scheme: str) -> Array:
    return np.concatenate([1 / scene.a_star, scene.step_size(scheme) * conj(scene.a)])


def column_weights(scene: Scene) -> Array:
    return np.concatenate([scene.a_star, scene.a])


def weighted_gram_deviation(scene: Scene, scheme: str) -> Array:
    return row_weights(scene, scheme)[:, None] * gram_deviation(scene) * column_weights(scene)


def step_mismatch(scene: Scene, scheme: str) -> Array:
    """p_j|a_j|² − 1: the lower half of the diagonal of S P G S⁻¹ − I."""
    return scene.step_size(scheme) * squared(abs(scene.a)) - 1


def scaled_g(scene: Scene, scheme: str) -> Array:
    """S P G S⁻¹ − I, with G as in (33)."""
    mismatch = step_mismatch(scene, scheme)
    diagonal = np.concatenate([0 * mismatch, mismatch])
    return weighted_gram_deviation(scene, scheme) + _identity(scene) * diagonal


def scaled_e(scene: Scene, scheme: str) -> Array:
    """S P E S⁻¹, with E as printed in (36) and (37)."""
    p, first, second = scene.step_size(scheme), scene.field(1), scene.field(2)
    diagonals = 0 * p, first / scene.a_star, p * conj(first) * scene.a_star, p * scene.a * second
    return _blocks(*(scene.own * diagonal for diagonal in diagonals))


def scaled_hessian(scene: Scene, scheme: str) -> Array:
    """S P H S⁻¹ − I for the true Hessian, as a 2r × 2r matrix.

    An entry c in an amplitude's column multiplies a complex increment z. In a location's row it
    acts as Re(c z). Either way its size is |c|.
    """
    r = len(scene.a)
    matrix = scaled_g(scene, scheme)
    p, first, second = scene.step_size(scheme), scene.field(1), scene.field(2)
    return _blocks(
        matrix[:r, :r],
        matrix[:r, r:] + scene.own * first / scene.a_star,
        matrix[r:, :r] + scene.own * p * conj(first) * scene.a_star,
        real(matrix[r:, r:] + scene.own * p * conj(scene.a) * second),
    )
