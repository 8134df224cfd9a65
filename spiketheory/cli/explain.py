"""The `explain` command."""

from typing import Annotated

import typer

from spiketheory.cli.output import JsonFlag, console, print_json


def command(
    id: Annotated[str, typer.Argument(help="A claim id, such as lemma-7.1.")],
    as_json: JsonFlag = False,
) -> None:
    """Show a claim's statement, its evidence, what it uses, and what depends on it."""
    from spiketheory.audit.explaining import explain
    from spiketheory.cli import audit_tables

    explanation = explain(id)
    if as_json:
        print_json(explanation.to_json())
        return
    console().print(audit_tables.one_claim(explanation.result, explanation.links()))
    if explanation.result.runs:
        console().print("", audit_tables.runs([explanation.result]))
    console().print("\n" + audit_tables.NOTATION)
