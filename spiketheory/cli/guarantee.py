"""The `guarantee` command."""

from decimal import Decimal
from typing import Annotated

import typer

from spiketheory.cli.output import JsonFlag, console, print_json, table


def command(
    scheme: Annotated[str, typer.Option(metavar="fixed|adaptive", help="The preconditioner.")],
    separation: Annotated[str, typer.Option(metavar="X", help="(n+1)Δ of the true spikes.")],
    dynamic_range: Annotated[str, typer.Option(metavar="K", help="‖a*‖∞/a*_min, at least 1.")],
    radius: Annotated[str, typer.Option(metavar="E", help="‖S(θ₀ − θ*)‖∞, below 1.")],
    gain: Annotated[
        str | None, typer.Option(metavar="G", help="A/‖a*‖∞ in the fixed scheme: by default 1.5.")
    ] = None,
    accuracy: Annotated[
        str, typer.Option(metavar="E", help="The error to count steps down to.")
    ] = "1e-10",
    as_json: JsonFlag = False,
) -> None:
    """Certify a rate for noiseless, Fejér-weighted samples. Exits 1 if none is certified."""
    from spiketheory.guarantees.convergence import guarantee

    result = guarantee(scheme, separation, dynamic_range, radius, gain=gain)
    steps, paper_steps = result.steps(accuracy), result.steps(accuracy, paper=True)
    if as_json:
        keys = "certified", "rate", "reason", "paper_applies", "paper_rate"
        fields = {key: getattr(result, key) for key in keys}
        print_json({**fields, "steps": steps, "paper_steps": paper_steps})
    else:
        counts = {f"Steps to {accuracy}": steps, "Steps by the paper's rate": paper_steps}
        rows = [
            (name, f"{count:,}" if count < 10**15 else f"about {Decimal(count):.2e}")
            for name, count in counts.items()
            if count is not None
        ]
        console().print(table((), result.rows() + rows))
        if result.paper_applies and scheme == "fixed":
            console().print("The paper's rate is Theorem 1's, with its hypothesis on A corrected.")
        if not result.certified:
            console().print("The condition is sufficient, not necessary: the descent may converge.")
    raise typer.Exit(0 if result.certified else 1)
