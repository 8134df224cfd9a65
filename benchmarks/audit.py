"""Time and memory of the commands, each in a new process, against importing their libraries."""

import os
import subprocess
import sys
import time

BASELINE = ["-c", "import flint, numpy, scipy.optimize, sympy"]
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


if __name__ == "__main__":
    baseline = min(measure(BASELINE)[0] for _ in range(3))
    print(f"importing the libraries: {baseline:.2f} s")
    for command in COMMANDS:
        seconds, megabytes = measure(["-m", "spiketheory", *command.split()])
        name = command.split(" --scheme")[0]
        print(f"{name:26} {seconds:6.2f} s {seconds / baseline:6.1f} times {megabytes:5.0f} MB")
