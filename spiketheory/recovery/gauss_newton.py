"""The loss to second order: Gauss–Newton steps and standard errors."""

import math
from dataclasses import dataclass

import numpy as np

from spiketheory.descent.arguments import Complexes, Reals
from spiketheory.descent.transforms import choose_transform
from spiketheory.recovery.least_squares import RIDGE, Fit, Problem

# More spikes than this are cut into groups at wide gaps, and the weak coupling between groups is
# left out. Steps then cost O(r), not O(r³), and still stop at the same fit.
GROUP_SIZE = 200
# Up to this N × r, forming the matrix of exponentials is the quickest way to its Gram matrices.
_DIRECT_SIZE = 2**14


@dataclass(frozen=True, eq=False)
class _Group:
    """With G_m = Σ_k k^m |g_k|² exp(2πi k (τ_i − τ_j)): G₀⁻¹, G₀⁻¹G₁ and G₂ − G₁G₀⁻¹G₁."""

    members: np.ndarray
    inverse: Complexes
    coupling: Complexes
    schur: Complexes

    def curvature(self, phases: Complexes, floor: float) -> Reals:
        """Half the Hessian in u = 2π |a| τ, once the amplitudes have been eliminated."""
        matrix = (phases.conj()[:, None] * self.schur * phases).real
        matrix.flat[:: len(phases) + 1] += floor
        return matrix


class Linearisation:
    """The model's Gram matrices at the locations of a fit."""

    def __init__(self, problem: Problem, fit: Fit) -> None:
        self._problem = problem
        self._scale = (problem.slope / (2 * math.pi)) ** 2
        members = _groups(fit)
        self._groups = []
        grams = _gram_matrices(problem, fit, members)
        for part, (plain, first, second) in zip(members, grams, strict=True):
            plain.flat[:: len(part) + 1] += RIDGE
            inverse = np.linalg.inv(plain)
            coupling = inverse @ first
            self._groups.append(_Group(part, inverse, coupling, second - first @ coupling))

    def with_best_amplitudes(self, fit: Fit) -> Fit:
        amplitudes = fit.amplitudes.copy()
        for group in self._groups:
            amplitudes[group.members] += group.inverse @ fit.plain[group.members]
        return self._problem.fit(amplitudes, fit.locations)

    def step(self, fit: Fit, damping: float) -> tuple[Complexes, Reals]:
        """The changes of amplitude and location that minimise the linearised loss."""
        plain, moment = fit.plain, fit.moment
        moduli, phases = self._polar(fit)
        a_step, u_step = np.empty(fit.count, complex), np.empty(fit.count)
        for group in self._groups:
            part = group.members
            pull = -(
                phases[part].conj() * (moment[part] - plain[part] @ group.coupling.conj())
            ).imag
            curvature = group.curvature(phases[part], RIDGE * self._scale)
            curvature += damping * np.diag(np.abs(curvature.diagonal()))
            u_step[part] = np.linalg.solve(curvature, pull)
            a_step[part] = (
                group.inverse @ plain[part] + 1j * group.coupling @ (phases * u_step)[part]
            )
        return a_step, u_step / (2 * math.pi * moduli)

    def standard_errors(self, fit: Fit) -> tuple[Reals, Reals]:
        """Root-mean-square errors of the amplitudes and the locations, in white noise."""
        moduli, phases = self._polar(fit)
        a_variance, u_variance = np.empty(fit.count), np.empty(fit.count)
        for group in self._groups:
            part = group.members
            covariance = np.linalg.inv(group.curvature(phases[part], RIDGE * self._scale)) / 2
            spill = group.coupling * phases[part]
            u_variance[part] = covariance.diagonal()
            spilled = ((spill @ covariance) * spill.conj()).sum(axis=1)
            a_variance[part] = (group.inverse.diagonal() + spilled).real
        noise = math.sqrt(self._problem.variance(fit))
        a_errors, u_errors = (noise * np.sqrt(np.abs(v)) for v in (a_variance, u_variance))
        return a_errors, u_errors / (2 * math.pi * moduli)

    def worth(self, fit: Fit) -> Reals:
        """How much the loss would rise without each spike, the others keeping their locations."""
        diagonal = np.empty(fit.count)
        for group in self._groups:
            diagonal[group.members] = np.abs(group.inverse.diagonal())
        return np.abs(fit.amplitudes) ** 2 / diagonal

    def _polar(self, fit: Fit) -> tuple[Reals, Complexes]:
        moduli = np.maximum(np.abs(fit.amplitudes), self._problem.rounding)
        return moduli, fit.amplitudes / moduli


def _groups(fit: Fit) -> list[np.ndarray]:
    indices = np.arange(fit.count)
    if fit.count <= GROUP_SIZE:
        return [indices]
    gaps = fit.gaps
    indices = np.roll(indices, -1 - gaps.argmax())
    groups = []
    while len(indices) > GROUP_SIZE:
        cut = GROUP_SIZE // 4 + gaps[indices[GROUP_SIZE // 4 : GROUP_SIZE // 2]].argmax() + 1
        groups.append(indices[:cut])
        indices = indices[cut:]
    return [*groups, indices]


def _gram_matrices(problem: Problem, fit: Fit, members: list[np.ndarray]) -> list[Complexes]:
    """G₀, G₁ and G₂ of each group, stacked."""
    k, power = problem.k, problem.power
    if len(members) == 1 and problem.N * fit.count <= _DIRECT_SIZE:
        atoms = problem.atoms(fit.locations) if fit.atoms is None else fit.atoms
        adjoint = atoms.conj()
        return [np.array([adjoint, adjoint * k, adjoint * k * k]) @ atoms.T]

    # Each entry is a kernel's value at a difference of locations: one transform gives them all.
    groups = [fit.locations[part] for part in members]
    pairs = [np.triu_indices(len(tau)) for tau in groups]
    differences = [tau[i] - tau[j] for tau, (i, j) in zip(groups, pairs, strict=True)]
    points = np.concatenate(differences)[:, None]
    transform, _ = choose_transform(problem.N, len(points), 1)
    transform.place(points)
    plain, first = transform.analyse(power[:, None].astype(complex))
    _, second = transform.analyse((k * power)[:, None].astype(complex))
    values = np.hstack([plain, first, second]).T
    matrices, done = [], 0
    for tau, (i, j) in zip(groups, pairs, strict=True):
        upper = values[:, done : done + len(i)]
        stack = np.empty((3, len(tau), len(tau)), complex)
        stack[:, i, j], stack[:, j, i] = upper, upper.conj()
        matrices.append(stack)
        done += len(i)
    return matrices
