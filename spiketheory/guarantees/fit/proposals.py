"""Floating-point guesses for the proof. None is trusted: a bad one can only lose a certificate."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from scipy.optimize import minimize
from scipy.sparse.linalg import LinearOperator, lsqr

from spiketheory.descent.arguments import Complexes, Reals

_NEWTON_STEPS = 12
_ROW_SHARES = (0.7, 0.5, 0.35, 0.2, 0.1)
# The matrix first tries to hold nearly every sample, and then only the strongly weighted ones.
_WEIGHT_FLOORS = (1e-8, 1e-2, 1e-1)
_GOOD_ENOUGH = 0.25
_STIFFNESS = 5


@dataclass(frozen=True)
class Proposal:
    """The u, v and Y of step 1, with estimates of σ, ‖Y‖ and δ."""

    u: Reals
    v: Reals
    Y: Complexes
    sigma: float
    height: float
    delta: float

    @property
    def badness(self) -> float:
        """Below 1 if the radius 2δ/(1 − γ) is under σ/3, which is about what step 2 needs."""
        return (self.height + 6 * self.delta) / self.sigma


def polished(x: Complexes, g: Reals, k: np.ndarray, given: Reals) -> tuple[Complexes, Reals]:
    """Amplitudes and locations at a stationary point of the loss, if one is within 1/N."""
    slope, r = -2j * np.pi * k[:, None], len(given)

    def fitted(tau: Reals) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        atoms = g[:, None] * np.exp(slope * tau)
        a = np.linalg.lstsq(atoms, x)[0]
        return atoms, a, x - atoms @ a

    tau = given
    atoms, a, e = fitted(tau)
    for _ in range(_NEWTON_STEPS):
        jacobian = np.hstack([atoms, 1j * atoms, slope * atoms * a])
        first, second = e.conj() @ (slope * atoms), e.conj() @ (slope**2 * atoms * a)
        bend = np.zeros((3 * r, 3 * r))
        bend[2 * r :] = np.hstack([np.diag(part.real) for part in (first, 1j * first, second / 2)])
        normal, descent = (jacobian.conj().T @ jacobian).real, (e.conj() @ jacobian).real
        scale = np.sqrt(normal.diagonal()) + 1e-150
        for hessian in (normal - bend - bend.T, normal):
            step = np.linalg.lstsq(hessian / scale / scale[:, None], descent / scale)[0] / scale
            moved = tau + step[2 * r :]
            if np.abs(moved - given).max() <= 1 / len(x):
                trial = fitted(moved)
                if np.linalg.norm(trial[2]) <= np.linalg.norm(e) * (1 + 1e-9):
                    tau, (atoms, a, e) = moved, trial
                    break
        else:
            break
    return a, tau


def propose(g: Reals, powers: Complexes, a: Complexes, e: Complexes) -> Proposal | None:
    """The best of a few shapes of matrix, or None if the gaps leave no room for one."""
    best = None
    for u, v in _windows(g, len(a)):
        for proposal in _duals(g, u, v, powers, a, e):
            if proposal.sigma > 0 and (best is None or proposal.badness < best.badness):
                best = proposal
        if best is not None and best.badness < _GOOD_ENOUGH:
            break
    return best


def _windows(g: Reals, r: int) -> Iterator[tuple[Reals, Reals]]:
    tried = set()
    for floor in _WEIGHT_FLOORS:
        held = g > floor * g.max()
        longest = int(np.diff(np.flatnonzero(np.r_[True, ~held, True])).max()) - 1
        for share in _ROW_SHARES:
            rows = max(r + 1, min(round(share * longest), longest + 1 - r))
            if rows > longest or (rows, held.sum()) in tried:
                continue
            tried.add((rows, held.sum()))
            whole = np.convolve(held, np.ones(rows), "valid") == rows
            if whole.sum() >= r:
                yield _tapers(g * g, rows, whole)


def _tapers(w: Reals, rows: int, whole: np.ndarray) -> tuple[Reals, Reals]:
    """u and v with c = 2u² ∗ v² just under w, and with v zero where a column is not `whole`.

    In white noise ‖Y‖²_F grows as Σ w/c, and σ² as Σ c, so their ratio is made small. A high
    power stands in for the largest c/w, by which c must be divided. The tapers are held near
    their start: left free, they become combs, which do not tell spikes apart.
    """
    power = 24
    covered = np.convolve(whole, np.ones(rows)) > 0

    def squares(logs: Reals) -> tuple[Reals, Reals]:
        v2 = np.zeros(len(whole))
        v2[whole] = np.exp(logs[rows:])
        return np.exp((logs[:rows] + logs[:rows][::-1]) / 2), v2

    def cost(logs: Reals) -> tuple[float, Reals]:
        u2, v2 = squares(logs)
        c = np.convolve(u2, v2)[covered]
        share = c / w[covered]
        peak, noise = (share / share.max()) ** power, 1 / share
        value = np.log(noise.sum() / c.sum() * share.max() ** 2) + 2 * np.log(peak.sum()) / power
        pull = np.zeros(len(w))
        pull[covered] = (2 * peak / peak.sum() - noise / noise.sum() - c / c.sum()) / c
        along_u, along_v = u2 * np.correlate(pull, v2), v2 * np.correlate(pull, u2)
        gradient = np.r_[(along_u + along_u[::-1]) / 2, along_v[whole]]
        drift = _STIFFNESS * (logs - start) / len(logs)
        return value + drift @ (logs - start), gradient + 2 * drift

    lowest = np.lib.stride_tricks.sliding_window_view(w, rows).min(axis=1)
    start = np.r_[np.zeros(rows), np.log(lowest[whole])]
    bounds = np.c_[start - 40, start + 40]
    found = minimize(cost, start, jac=True, bounds=bounds, options={"maxiter": 60})
    u2, v2 = squares(found.x)
    excess = 2 * (np.convolve(u2, v2)[covered] / w[covered]).max() * (1 + 1e-9)
    u = np.sqrt(u2 / u2.max())
    return (u + u[::-1]) / 2, np.sqrt(v2 * u2.max() / excess)


def _duals(
    g: Reals, u: Reals, v: Reals, powers: Complexes, a: Complexes, e: Complexes
) -> Iterator[Proposal]:
    """Y = 0, and the least Y that is orthogonal to M and stands in for the residual."""
    taper, index = np.outer(u, v), np.add.outer(np.arange(len(u)), np.arange(len(v)))
    cover = np.sqrt(2 * np.convolve(u * u, v * v))
    unit = np.divide(1, cover, out=np.zeros(len(g)), where=cover > 0)

    def lift(s: Complexes) -> Complexes:
        half = taper * s[index]
        return np.hstack([half, half[::-1].conj()])

    def lower(Y: Complexes) -> Complexes:
        folded = (taper * (Y[:, : len(v)] + Y[::-1, len(v) :].conj())).ravel()
        real, imaginary = (np.bincount(index.ravel(), part) for part in (folded.real, folded.imag))
        return real + 1j * imaginary

    left = np.linalg.qr(u[:, None] * powers[: len(u)])[0]
    _, singular, right = np.linalg.svd(left.conj().T @ lift(powers @ a), full_matrices=False)

    def project(Y: Complexes) -> Complexes:
        Y = Y - left @ (left.conj().T @ Y)
        return Y - (Y @ right.conj().T) @ right

    shape = len(u), 2 * len(v)
    operator = LinearOperator(
        (2 * len(g), 2 * shape[0] * shape[1]),
        lambda Y: (unit * lower(project(Y.view(complex).reshape(shape)))).view(float),
        lambda s: project(lift(unit * s.view(complex))).ravel().view(float),
        dtype=float,
    )
    size = float(np.linalg.norm(e))
    yield Proposal(u, v, np.zeros(shape, complex), singular[-1], 0, size)
    if size > 1e-9 * singular[-1]:
        target = (unit * g * e / size).view(float)
        solution = lsqr(operator, target, atol=1e-9, btol=1e-9, iter_lim=60)[0]
        Y = size * project(solution.view(complex).reshape(shape))
        missed = e - np.divide(lower(Y), g, out=np.zeros_like(e), where=g > 0)
        height = np.sqrt(np.linalg.eigvalsh(Y @ Y.conj().T)[-1])
        yield Proposal(u, v, Y, singular[-1], height, float(np.linalg.norm(missed)))
