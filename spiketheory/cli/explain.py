"""The `explain` command."""

from typing import Annotated

import typer

from spiketheory.cli.output import JsonFlag, console, print_json


def command(
    id: Annotated[
        str,
        typer.Argument(
            help="A claim id, such as lemma-7.1, or a place, such as 'Theorem 1' or '(70a)'."
        ),
    ],
    as_json: JsonFlag = False,
) -> None:
    """Show a claim's statement, its evidence, what it uses, and what depends on it."""
    from spiketheory.audit.explaining import Explanations, explain
    from spiketheory.cli import audit_tables

    explanation = explain(id)
    if as_json:
        print_json(explanation.to_json())
        return
    shown = explanation if isinstance(explanation, Explanations) else [explanation]
    for one in shown:
        console().print(audit_tables.one_claim(one.result, one.links()), "")
        if one.result.runs:
            console().print(audit_tables.runs([one.result]), "")
    # Our theorems for any weights and for a fit give their own notation.
    if not all(one.result.id.startswith(("any-psf.", "fit-certificate")) for one in shown):
        console().print(audit_tables.NOTATION)
