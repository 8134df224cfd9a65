"""The printed and certified bounds for the convergence experiment, where their hypotheses hold."""

from dataclasses import replace
from fractions import Fraction

from spiketheory.experiments.convergence import CURVE, ROUNDING
from spiketheory.experiments.results import Experiment, Row, curves
from spiketheory.guarantees.convergence import guarantee

BOUNDS = ("printed", "certified")

# Just inside 1 − √(2/3), and so inside the ball of both printed theorems.
_RADIUS = Fraction("0.183")


def with_bounds(experiment: Experiment) -> Experiment:
    """Add a bound on the median to each row, and its rate to the summary; None where none applies.

    A theorem applies to any iterate inside its ball. So a bound begins at the first step at which
    the median is inside: from there on, it holds for the better half of the trials.
    """
    if experiment.name != "convergence":
        return experiment
    rows: list[Row] = []
    summary = []
    grouped = curves(experiment.rows, *CURVE).values()
    for line, curve in zip(experiment.summary, grouped, strict=True):
        line, curve = dict(line), [dict(row) for row in curve]
        errors = [row["median_error"] for row in curve]
        entry = next((k for k, error in enumerate(errors) if error <= _RADIUS), None)
        for name, rate in _rates(line).items():
            line[f"{name}_rate"] = None if entry is None else rate
            for step, row in enumerate(curve):
                row[f"{name}_bound"] = None
                if rate is not None and entry is not None and step >= entry:
                    bound = errors[entry] * rate ** (step - entry)
                    row[f"{name}_bound"] = bound if bound >= ROUNDING else None
        rows += curve
        summary.append(line)
    return replace(experiment, summary=summary, rows=rows)


def _rates(line: Row) -> dict[str, float | None]:
    found = guarantee(line["scheme"], line["separation"], line["dynamic_range"], _RADIUS)
    return {
        "printed": found.paper_rate if found.paper_applies else None,
        "certified": found.rate if found.certified else None,
    }
