"""Time and memory of the commands, each in a new process, against importing their libraries."""

import os
import statistics
import subprocess
import sys
import time

BASELINE = ["-c", "import flint, numpy, scipy.optimize, sympy"]
ROUNDS = 5
COMMANDS = (
    "--help",
    "verify",
    "explain theorem-2",
    "constants --digits 10000",
    "guarantee --scheme adaptive --separation 1.75 --dynamic-range 1 --radius 0.1835",
    "sharpness",
)


def measure(arguments: list[str]) -> tuple[float, float]:
    """Wall-clock seconds and peak megabytes."""
    began = time.perf_counter()
    child = subprocess.Popen(
        [sys.executable, *arguments], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
    )
    _, status, usage = os.wait4(child.pid, 0)
    if status:
        raise SystemExit(f"{' '.join(arguments)} failed")
    return time.perf_counter() - began, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)


def ratio(command: str) -> tuple[float, float, float]:
    """Seconds, times the imports, and megabytes. A shared machine's speed drifts, so the imports
    are timed on both sides of the command."""
    before = measure(BASELINE)[0]
    seconds, megabytes = measure(["-m", "spiketheory", *command.split()])
    return seconds, 2 * seconds / (before + measure(BASELINE)[0]), megabytes


if __name__ == "__main__":
    for command in sys.argv[1:] or COMMANDS:
        seconds, ratios, megabytes = zip(*(ratio(command) for _ in range(ROUNDS)), strict=True)
        print(
            f"{command.split(' --scheme')[0]:26} {statistics.median(seconds):6.2f} s",
            f"{statistics.median(ratios):5.1f} times ({min(ratios):.1f} to {max(ratios):.1f})",
            f"{max(megabytes):5.0f} MB",
        )
