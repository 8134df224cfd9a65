"""The solver's runs against the claimed rates. Each run has its own marker as well as colour."""

import io
import re
from collections.abc import Sequence
from itertools import cycle

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator

from spiketheory.audit.results import Result

# From Okabe and Ito's palette, which survives colour blindness.
_COLOURS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#555555")
_MARKERS = "os^Dv<>P"


def theorem_name(result: Result) -> str:
    return result.claim.where + (", corrected" if result.id.endswith(".corrected") else "")


def plot_contraction(results: Sequence[Result]) -> Figure:
    """A column for each result: its runs' errors, and each run's worst step beside the claim."""
    figure = Figure(figsize=(4.4 * len(results), 5.6), layout="constrained")
    for column, result in zip(figure.subfigures(1, len(results), False)[0], results, strict=True):
        errors, steps = (part.subplots() for part in column.subfigures(2, 1))
        _draw(errors, steps, result)
        for axes in (errors, steps):
            axes.grid(color="0.9", linewidth=0.6)
            axes.set_axisbelow(True)
            axes.tick_params(labelsize=9)
            axes.spines[["top", "right"]].set_visible(False)
    return figure


def inline_svg(figure: Figure, name: str) -> str:
    """An `<svg>` element whose ids begin with `name`, so that a page can hold several."""
    file = io.StringIO()
    with matplotlib.rc_context({"svg.hashsalt": name, "svg.fonttype": "path"}):
        figure.savefig(
            file, format="svg", metadata=dict.fromkeys(("Creator", "Date", "Format", "Type"))
        )
    svg = file.getvalue()
    # In a page its style sheet would apply to everything, and namespaces are implied.
    svg = re.sub(r'<style.*?</style>| xmlns(:xlink)?="[^"]*"', "", svg[svg.index("<svg") :])
    return re.sub(r'( id="|href="#|url\(#)', rf"\1{name}-", svg)


def _draw(errors: Axes, steps: Axes, result: Result) -> None:
    runs = result.runs
    for row, (run, colour, marker) in enumerate(zip(runs, cycle(_COLOURS), cycle(_MARKERS))):
        k = np.arange(len(run.errors))
        shares = np.divide(run.errors, run.errors[0])
        every = (row % 4, 4) if len(k) > 12 else 1
        errors.plot(k, shares, color=colour, marker=marker, ms=4, lw=1, markevery=every)
        errors.plot(k, run.claimed**k, "k--", lw=1.2, zorder=3)
        steps.plot([1 - run.claimed, 1 - run.observed], [row, row], color="0.6", lw=1)
        steps.plot(1 - run.observed, row, color=colour, marker=marker, ms=6)
        steps.plot(1 - run.claimed, row, "k|", ms=10, mew=2)
    errors.set(title=theorem_name(result), yscale="log", xlabel="step $k$")
    errors.set_ylabel(r"error $\varepsilon_k/\varepsilon_0$")
    errors.xaxis.set_major_locator(MaxNLocator(integer=True))
    key = [Line2D([], [], color="k", ls="--"), Line2D([], [], color="0.4", marker="o", ms=4, lw=1)]
    errors.legend(key, ["claimed bound", "observed"], loc="lower left", fontsize=9, frameon=False)
    names = [
        f"$r$ = {run.spikes}, $\\kappa$ = {run.dynamic_range:.4g}, {run.start}" for run in runs
    ]
    steps.set_yticks(range(len(runs)), names)
    steps.set(xscale="log", ylim=(len(runs) - 0.5, -0.5), xlabel="share of the error removed")
    key = [Line2D([], [], color="k", marker="|", ms=10, mew=2, ls=""), key[1]]
    steps.legend(
        key,
        ["claimed", "worst step"],
        loc="lower right",
        bbox_to_anchor=(1, 1),
        ncols=2,
        fontsize=9,
        frameon=False,
    )
