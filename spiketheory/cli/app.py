"""The `spiketheory` program."""

import sys
from importlib import import_module

import typer

from spiketheory.errors import InputError

COMMANDS = ("verify", "explain", "constants", "guarantee", "solve", "experiment", "check", "report")

app = typer.Typer(add_completion=False, pretty_exceptions_enable=False)


@app.callback()
def overview() -> None:
    """Check, repair and run the method of 'Local Geometry of Nonconvex Spike Deconvolution'."""


for name in COMMANDS:
    try:
        app.command(name)(import_module(f"spiketheory.cli.{name}").command)
    except (ImportError, AttributeError):
        continue


def main() -> None:
    try:
        app()
    except InputError as error:
        print(f"error: {error}", file=sys.stderr)
        sys.exit(2)
