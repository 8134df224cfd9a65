"""The `spiketheory` program."""

import sys

import typer

from spiketheory import __version__
from spiketheory.cli import (
    check,
    constants,
    experiment,
    explain,
    guarantee,
    report,
    sharpness,
    solve,
    verify,
)
from spiketheory.errors import InputError

app = typer.Typer(
    add_completion=False,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["--help", "-h"]},
)
for _module in (verify, explain, constants, guarantee, sharpness, check, solve, experiment, report):
    app.command(
        _module.__name__.rpartition(".")[2],
        context_settings=getattr(_module, "CONTEXT_SETTINGS", None),
    )(_module.command)


@app.callback(invoke_without_command=True)
def overview(
    context: typer.Context,
    version: bool = typer.Option(False, "--version", help="Show the version."),
) -> None:
    """Check, repair and run the method of 'Local Geometry of Nonconvex Spike Deconvolution'."""
    if version:
        print(f"spiketheory {__version__}")
        raise typer.Exit
    if context.invoked_subcommand is None:
        print(context.get_help())


def main() -> None:
    # A console that lacks Greek letters should show escapes, not a traceback.
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="backslashreplace")
    try:
        sys.exit(app(standalone_mode=False) or 0)
    except typer.Abort:
        sys.exit(130)
    except Exception as error:
        # Typer does not export the class of its usage errors.
        if not isinstance(error, InputError) and not hasattr(error, "format_message"):
            raise
        message = getattr(error, "format_message", error.__str__)()
        print(f"error: {message}", file=sys.stderr)
        sys.exit(2)
