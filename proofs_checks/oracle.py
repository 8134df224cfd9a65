"""The paper's quantities straight from its definitions, sharing no code with the package.

The loss is a sum over samples, and its derivatives come from the samples' Jacobian.
"""

import numpy as np
from numpy import pi


def weights(n):
    k = np.arange(-n, n + 1)
    return k, (1 - abs(k) / (n + 1)) / (n + 1)


def kernel(order, n, t):
    k, w = weights(n)
    return (np.exp(2j * pi * np.multiply.outer(t, k)) @ (w * (2j * pi * k) ** order)).real


def scale(n):
    return np.sqrt(-kernel(2, n, 0.0))


def separation(n, tau):
    gaps = np.subtract.outer(tau, tau)[np.triu_indices(len(tau), 1)]
    return (n + 1) * abs(gaps - np.round(gaps)).min()


def error(n, a, tau, a_star, tau_star):
    return max(abs(a / a_star - 1).max(), scale(n) * abs(tau - tau_star).max())


def field(order, n, a, tau, a_star, tau_star):
    moved, true = (kernel(order, n, np.subtract.outer(tau, place)) for place in (tau, tau_star))
    return moved @ a - true @ a_star


def gradient_and_hessian(n, a, tau, a_star, tau_star):
    """In (Re a, Im a, τ)."""
    k, w = weights(n)
    turn = -2j * pi * k[:, None]
    atoms = np.sqrt(w)[:, None] * np.exp(turn * tau)
    residual = atoms @ a - np.sqrt(w) * (np.exp(turn * tau_star) @ a_star)
    jacobian = np.hstack([atoms, 1j * atoms, turn * atoms * a])
    mixed, twice = residual.conj() @ (turn * atoms), residual.conj() @ (turn**2 * atoms) * a
    zero = np.zeros((len(a), len(a)))
    re, im = np.diag(mixed.real), np.diag((1j * mixed).real)
    curvature = np.block([[zero, zero, re], [zero, zero, im], [re, im, np.diag(twice.real)]])
    return (residual.conj() @ jacobian).real, (jacobian.conj().T @ jacobian).real + curvature


def location_steps(n, a, A):
    return 1 / (scale(n) * (abs(a) if A is None else np.full(len(a), A))) ** 2


def step(n, a, tau, a_star, tau_star, A=None):
    x, y, t = np.split(gradient_and_hessian(n, a, tau, a_star, tau_star)[0], 3)
    return a - x - 1j * y, tau - location_steps(n, a, A) * t


def hessian_deviation(n, a_k, tau_k, a_star, tau_star, A=None, position=1):
    """‖S P H S⁻¹ − I‖∞, each block of a complex amplitude counted by its operator norm."""
    a, tau = a_star + position * (a_k - a_star), tau_star + position * (tau_k - tau_star)
    r, hessian = len(a), gradient_and_hessian(n, a, tau, a_star, tau_star)[1]
    s = np.concatenate([1 / abs(a_star), 1 / abs(a_star), np.full(r, scale(n))])
    p = np.concatenate([np.ones(2 * r), location_steps(n, a_k, A)])
    matrix = (s * p)[:, None] * hessian / s - np.eye(3 * r)
    blocks = [[j, r + j] for j in range(r)] + [[2 * r + j] for j in range(r)]
    return max(
        sum(np.linalg.norm(matrix[np.ix_(row, column)], 2) for column in blocks) for row in blocks
    )


def constants(alpha, beta, leading=16):
    d = alpha - 2 * beta
    return (
        alpha * 4 / pi**2 / d,
        alpha * (4 / pi / d + 8 / pi**2 / d**2),
        alpha * (80 / 9 / d + 16 / pi / d**2 + 64 / (3 * pi**2) / d**3),
        alpha * (leading * pi / 3 / d + 1488 / 27 / d**2 + 192 / pi / d**3 + 192 / pi**2 / d**4),
    )


def lemma_7_bound(order, c, n, a, tau, a_star, tau_star):
    moved = abs(a_star).max() * (n + 1) * abs(tau - tau_star).max()
    inner = c[order] * abs(a - a_star).max() + c[order + 1] * moved
    return inner * (n + 1) ** order / separation(n, tau) ** 2


def coupling(n, a_star, tau_star):
    return abs(a_star).max() / abs(a_star).min() / separation(n, tau_star) ** 2


def theorem_1_rate(n, a_star, tau_star, A):
    q = (abs(a_star).min() / A) ** 2
    return 1 - q * (1 - 276.21 * coupling(n, a_star, tau_star) / q) / 4


def theorem_3_bound(n, e, a_star, tau_star, A):
    others = (4 * 2.13 + 44.42 * e) * coupling(n, a_star, tau_star) * (1 + e) ** 2
    return 1 - (abs(a_star).min() / A * (1 - e)) ** 2 + others
