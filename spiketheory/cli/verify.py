"""The `verify` command."""

from typing import Annotated

import typer

from spiketheory.cli.output import JsonFlag, console, print_json, progress_bar


def command(
    ids: Annotated[
        list[str] | None, typer.Argument(help="Claim ids or places. Without any, the whole paper.")
    ] = None,
    everything: Annotated[bool, typer.Option("--all", help="List every claim.")] = False,
    workers: Annotated[
        int | None, typer.Option(help="Processes to use. The output is the same for any number.")
    ] = None,
    as_json: JsonFlag = False,
) -> None:
    """Audit the paper. Exits 1 if a claim is undecided or a correction is refuted."""
    from spiketheory.audit.running import verify
    from spiketheory.cli import audit_tables

    with progress_bar("Checking claims") as advance:
        audit = verify(*ids or [], progress=None if ids else advance, workers=workers)
    if as_json:
        print_json(audit.to_json())
    elif ids:
        for result in audit.values():
            console().print(audit_tables.one_claim(result), "")
    else:
        for part in audit_tables.overview(audit, everything=everything):
            console().print(part)
            console().print()
    raise typer.Exit(0 if audit.passed else 1)
