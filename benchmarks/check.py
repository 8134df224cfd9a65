"""How many statements in the style of the published benchmarks does `check` decide, and how fast?

Any arguments are words, one of which a statement's line or its group must hold for it to be run.
"""

import sys
import time
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from statistics import median

from spiketheory import check

WANTED = {"true": "proved", "false": "refuted"}


def lines(words: list[str]) -> Iterator[tuple[str, str]]:
    group = ""
    for line in Path(__file__).with_name("statements.txt").read_text("utf-8").splitlines():
        if line.startswith("["):
            group = line.strip("[]")
        elif line and line[0] != "#" and any(word in group + line for word in words or [""]):
            yield group, line


def outcome(line: str) -> tuple[str, float]:
    """Right, wrong or undecided, and the seconds of CPU time."""
    truth, statement, *lists = (part.strip() for part in f"{line}|||".split("|"))
    ranges, given, whole = ([x.strip() for x in part.split(";") if x] for part in lists[:3])
    began = time.process_time()
    verdict = check(statement, dict(x.split("=") for x in ranges), None, given, whole).verdict
    seconds = time.process_time() - began
    if verdict == "undecided":
        return "undecided", seconds
    return "right" if verdict == WANTED[truth] else "wrong", seconds


if __name__ == "__main__":
    check("x < 2", {"x": "0..1"})  # so that no statement pays for the imports
    groups = defaultdict(list)
    for group, line in lines(sys.argv[1:]):
        result, seconds = outcome(line)
        groups[group].append((result, seconds))
        if result != "right" or seconds > 2:
            print(f"{result:9} {seconds:5.1f} s  {line[:150]}", flush=True)
    everything = [row for rows in groups.values() for row in rows]
    for group, rows in (*groups.items(), ("all", everything)):
        results, times = zip(*rows, strict=True)
        counts = ", ".join(f"{results.count(x)} {x}" for x in ("right", "wrong", "undecided"))
        print(f"{group:15} {len(rows):3}: {counts}; median {median(times):.2f} s")
    sys.exit(any(result == "wrong" for result, _ in everything))
