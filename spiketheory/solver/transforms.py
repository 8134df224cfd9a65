"""The two sums on which everything rests: from spikes to samples, and back.

Arrays here are two-dimensional, with one problem to a column.
"""

from math import isqrt
from typing import Protocol

import numpy as np

from spiketheory.solver.arguments import Complexes, Reals


class Transform(Protocol):
    def place(self, locations: Reals) -> None:
        """Set the locations τ, of shape (r, problems), for the calls that follow."""

    def synthesise(self, amplitudes: Complexes) -> Complexes:
        """Σ_j a_j exp(−2πi k τ_j) for each k, of shape (N, problems)."""

    def analyse(self, y: Complexes) -> tuple[Complexes, Complexes]:
        """Σ_k y_k exp(2πi k τ_j) and Σ_k k y_k exp(2πi k τ_j), each of shape (r, problems)."""


def phasors(turns: Reals) -> Complexes:
    """exp(2πi turns). Whole turns come off first, exactly, so that π's rounding stays small."""
    return np.exp(2j * np.pi * (turns - np.rint(turns)))


class MatrixTransform:
    """The sums as matrix products: the reference.

    With each k written as coarse + fine, the N × r matrix of exponentials factors into two of
    about √N × r, and is never formed.
    """

    def __init__(self, N: int) -> None:
        self._N = N
        width = isqrt(N - 1) + 1
        self._k = np.arange(-(-N // width) * width).reshape(-1, width) - N // 2
        self._coarse_k = self._k[:, width // 2, None]
        self._fine_k = np.arange(width)[:, None] - width // 2

    def place(self, locations: Reals) -> None:
        tau = (locations - np.rint(locations)).T[:, None, :]
        self._coarse = phasors(self._coarse_k * tau)
        self._fine = phasors(self._fine_k * tau)

    def synthesise(self, amplitudes: Complexes) -> Complexes:
        table = (self._coarse * amplitudes.T.conj()[:, None, :]) @ self._fine.mT
        return table.reshape(len(table), -1)[:, : self._N].T.conj()

    def analyse(self, y: Complexes) -> tuple[Complexes, Complexes]:
        padded = np.zeros((y.shape[1], self._k.size), complex)
        padded[:, : self._N] = y.T
        table = padded.reshape(-1, *self._k.shape)
        plain = ((table @ self._fine) * self._coarse).sum(axis=1)
        moment = (((table * self._k) @ self._fine) * self._coarse).sum(axis=1)
        return plain.T, moment.T


def choose_transform(N: int, r: int, problems: int) -> tuple[Transform, int]:
    """The fastest transform for this size, and how many problems to give it at a time."""
    return MatrixTransform(N), max(1, 2**16 // (N + r * isqrt(N)))
