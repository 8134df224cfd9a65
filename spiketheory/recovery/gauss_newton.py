"""The loss to second order: Gauss–Newton steps and standard errors."""

import math
from dataclasses import dataclass

import numpy as np
from scipy.linalg.lapack import dposv

from spiketheory.descent.arguments import Complexes, Reals
from spiketheory.recovery.least_squares import RIDGE, Fit, Problem

# More spikes than this are cut into groups at wide gaps, and the weak coupling between groups is
# left out. Steps then cost O(r), not O(r³), and still stop at the same fit.
GROUP_SIZE = 200


@dataclass(frozen=True, eq=False)
class _Group:
    """From the Gram matrices of `Problem.grams`: G₀⁻¹, G₀⁻¹G₁ and G₂ − G₁*G₀⁻¹G₁."""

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
        self._groups = []
        for part in _groups(fit):
            atoms = fit.atoms if len(part) == fit.count else None
            plain, first, second = problem.grams(fit.locations[part], atoms=atoms)
            plain.flat[:: len(part) + 1] += RIDGE
            inverse = np.linalg.inv(plain)
            coupling = inverse @ first
            self._groups.append(_Group(part, inverse, coupling, second - first.conj().T @ coupling))

    def with_best_amplitudes(self, fit: Fit) -> Fit:
        amplitudes = fit.amplitudes.copy()
        for group in self._groups:
            amplitudes[group.members] += group.inverse @ fit.plain[group.members]
        return self._problem.fit(amplitudes, fit.locations)

    def step(self, fit: Fit, damping: float) -> tuple[Complexes, Reals]:
        """The changes of amplitude and location that minimise the loss to second order.

        On real data the residual is large, and without its curvature the steps shrink slowly.
        """
        problem, plain = self._problem, fit.plain
        moduli, phases = self._polar(fit)
        row = problem.k**2 * problem.matched(fit)
        bend = (phases.conj() * problem.sums([row], fit.locations)[0]).real / moduli
        a_step, tau_step = np.empty(fit.count, complex), np.empty(fit.count)
        for group in self._groups:
            part = group.members
            phase, scale = phases[part], 2 * math.pi * moduli[part]
            pull = -(phase.conj() * (fit.moment[part] - plain[part] @ group.coupling.conj())).imag
            curvature = group.curvature(phase, RIDGE * self._scale)
            diagonal = np.abs(curvature.diagonal())
            curvature += np.diag(damping * diagonal)
            twist, spill = fit.moment[part] / moduli[part], group.coupling * phase
            cross = (twist.conj()[:, None] * (spill + group.inverse * twist / 2)).real
            hessian = curvature + np.diag(bend[part]) - cross - cross.T
            u_step = _downhill(hessian, curvature, pull)
            if problem.least_gap and fit.count > 1:
                room = np.diff(fit.locations) - problem.least_gap
                u_step = _kept_apart(curvature, pull, u_step, scale, room)
            tau_step[part] = u_step / scale
            a_step[part] = group.inverse @ plain[part] + 1j * spill @ u_step
        return a_step, tau_step

    def standard_errors(self, fit: Fit) -> tuple[Reals, Reals]:
        """Root-mean-square errors of the amplitudes and the locations, in white noise."""
        moduli, phases = self._polar(fit)
        a_variance, u_variance = np.empty(fit.count), np.empty(fit.count)
        # Only the part of complex noise that is in step with a spike moves it.
        share = 1 if self._problem.real_amplitudes else 0.5
        for group in self._groups:
            part = group.members
            covariance = share * np.linalg.inv(group.curvature(phases[part], RIDGE * self._scale))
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


def _downhill(hessian: Reals, curvature: Reals, pull: Reals) -> np.ndarray:
    """Newton's step, or away from a minimum one that is nearer to Gauss–Newton's."""
    for share in (1, 0.7, 0.3):
        _, step, failed = dposv(share * hessian + (1 - share) * curvature, pull)
        if not failed:
            return step
    return np.linalg.solve(curvature, pull)


def _kept_apart(curvature: Reals, pull: Reals, free: Reals, scale: Reals, room: Reals) -> Reals:
    """The best step in u = scale × τ that closes no gap by more than its `room`."""
    widening = np.diff(np.diag(1 / scale), axis=0)
    if (widening @ free + room >= 0).all():
        return free
    from scipy.optimize import nnls

    # The dual of this quadratic programme is non-negative least squares, for the forces.
    values, vectors = np.linalg.eigh(curvature)
    root = vectors / np.sqrt(np.maximum(values, RIDGE * values[-1]))
    design = (widening @ root).T
    target = -root.T @ pull - np.linalg.lstsq(design.T, room)[0]
    return root @ (root.T @ pull + design @ nnls(design, target)[0])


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
