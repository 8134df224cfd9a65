"""Time and memory of the commands, each in a new process, against importing their libraries."""

import statistics
import subprocess
import sys
import time
from contextlib import suppress

import psutil

BASELINE = ["-c", "import flint, numpy, scipy.optimize, sympy"]
ROUNDS = 5
COMMANDS = (
    "--help",
    "verify",
    "verify --workers 1",
    "explain theorem-2",
    "constants --digits 10000",
    "guarantee --scheme adaptive --separation 1.75 --dynamic-range 1 --radius 0.1835",
    "sharpness",
)


def seconds(arguments: list[str]) -> float:
    began = time.perf_counter()
    subprocess.run([sys.executable, *arguments], capture_output=True, check=True)
    return time.perf_counter() - began


def timed(arguments: list[str]) -> tuple[float, float]:
    """Seconds, and times the imports. A machine's speed drifts, so they are timed on both sides."""
    before, taken = seconds(BASELINE), seconds(arguments)
    return taken, 2 * taken / (before + seconds(BASELINE))


def peak_megabytes(arguments: list[str]) -> float:
    """Of the command and its workers together. A page that they share counts once for each."""
    child = psutil.Popen(
        [sys.executable, *arguments], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
    )
    peak = 0
    while child.poll() is None:
        with suppress(psutil.NoSuchProcess):
            family = child, *child.children(recursive=True)
            peak = max(peak, sum(x.memory_info().rss for x in family))
        time.sleep(0.002)
    return peak / 1e6


if __name__ == "__main__":
    for command in sys.argv[1:] or COMMANDS:
        arguments = ["-m", "spiketheory", *command.split()]
        times, ratios = zip(*(timed(arguments) for _ in range(ROUNDS)), strict=True)
        print(
            f"{command.split(' --scheme')[0]:26} {statistics.median(times):6.2f} s",
            f"{statistics.median(ratios):5.1f} times ({min(ratios):.1f} to {max(ratios):.1f})",
            f"{peak_megabytes(arguments):5.0f} MB",
        )
