"""The `report` command."""

from pathlib import Path
from typing import Annotated

import typer

from spiketheory.cli.output import progress_bar


def command(out: Annotated[Path, typer.Argument(help="OUT.html, OUT.md or OUT.tex.")]) -> None:
    """Run the audit and write a report, or the errata alone as Markdown or LaTeX."""
    from spiketheory.report.writing import write_report

    with progress_bar("Checking claims") as advance:
        write_report(out, progress=advance)
    print(f"Wrote {out}")
