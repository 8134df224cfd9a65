"""How fast `descend` is, as ratios of CPU time within one run on one thread.

python benchmarks/descend.py [batch] [large]
"""

import sys
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from resource import RUSAGE_SELF, getrusage

import numpy as np
from threadpoolctl import threadpool_limits

from spiketheory import descend, observe, weighted_error
from spiketheory.descent.model import curvature_scale, fejer_weights, frequencies
from spiketheory.experiments.instances import random_spikes, random_start

ROUNDS = 3


def cpu_seconds(*works: Callable[[], object]) -> list[float]:
    """The least time of each. They take turns, so that a busy spell slows all of them."""
    times = np.empty((ROUNDS, len(works)))
    for turn, index in np.ndindex(times.shape):
        began = time.process_time()
        works[index]()
        times[turn, index] = time.process_time() - began
    return times.min(axis=0).tolist()


def plain_loop(x: np.ndarray, amplitudes: np.ndarray, locations: np.ndarray) -> np.ndarray:
    """200 adaptive steps on one problem after another, with the constants hoisted."""
    N = x.shape[1]
    g, slope = fejer_weights(N)[:, None], -2j * np.pi * frequencies(N)
    curvature = curvature_scale(N // 2) ** 2
    found = []
    for samples, a, tau in zip(x, amplitudes, locations, strict=True):
        for _ in range(200):
            atoms = g * np.exp(slope[:, None] * tau)
            residual = (atoms @ a - samples).conj()
            gradient = (a * ((slope * residual) @ atoms)).real
            a, tau = a - (residual @ atoms).conj(), tau - gradient / (curvature * np.abs(a) ** 2)
        found.append(tau)
    return np.array(found)


def batch() -> None:
    rng = np.random.default_rng(0)
    truth = random_spikes(rng, 32, 6, 2, 3, (1000,))
    x, start = observe(*truth, 32), random_start(rng, *truth, 32, 0.18)
    gap = np.abs(descend(x, *start).locations - plain_loop(x, *start)).max()
    plain, ours = cpu_seconds(lambda: plain_loop(x, *start), lambda: descend(x, *start))
    print("1,000 problems, n = 32, r = 6, 200 steps")
    print(f"  plain loop {plain:.2f} s, descend {ours:.3f} s: {plain / ours:.1f} times as fast")
    print(f"  the locations differ by at most {gap:.0e}")


def one_size(n: int, r: int) -> tuple[float, float, float]:
    """Seconds a step, the final error, and the peak memory of the process in MB."""
    steps = 20
    rng = np.random.default_rng(0)
    truth = random_spikes(rng, n, r, 4, 3)
    x, start = observe(*truth, n), random_start(rng, *truth, n, 0.18)
    with threadpool_limits(1):
        (whole,) = cpu_seconds(lambda: descend(x, *start, steps=steps))
    end = descend(x, *start, steps=steps)
    error = float(weighted_error(end.amplitudes, end.locations, *truth, n))
    peak = getrusage(RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6
    return whole / steps, error, peak


def large() -> None:
    print("One problem, 20 steps, set-up included")
    costs = []
    for n, r in (5_000, 100), (50_000, 1_000), (500_000, 10_000):
        # A fresh process for each size, so that the peak memory is that size's own.
        with ProcessPoolExecutor(1, get_context("spawn")) as pool:
            step, error, peak = pool.submit(one_size, n, r).result()
        growth = f" ({step / costs[-1]:.1f} times the last)" if costs else ""
        costs.append(step)
        print(
            f"  N = {2 * n + 1:,}, r = {r:,}: {1000 * step:.2f} ms a step{growth}, "
            f"error {error:.0e}, peak {peak:.0f} MB"
        )


if __name__ == "__main__":
    parts = {"batch": batch, "large": large}
    with threadpool_limits(1):
        for name in sys.argv[1:] or parts:
            parts[name]()
