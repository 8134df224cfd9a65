"""What every command shares: the consoles, JSON output and a progress bar."""

import json
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Annotated, Any

import typer
from rich import box
from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn
from rich.table import Table
from rich.text import Text

JsonFlag = Annotated[bool, typer.Option("--json", help="Write only JSON to standard output.")]


def console(*, stderr: bool = False) -> Console:
    """Markup is off, so that users' text and formulas with brackets stay text."""
    return Console(stderr=stderr, markup=False, highlight=False, emoji=False)


def print_json(data: Any) -> None:
    print(json.dumps(data, indent=2, allow_nan=False))


@contextmanager
def progress_bar(title: str) -> Iterator[Callable[[int, int], None]]:
    """Yield `advance(done, total)`. It draws on standard error; a log gets four lines."""
    errors = console(stderr=True)
    columns = TextColumn(title, markup=False), BarColumn(), MofNCompleteColumn()
    with Progress(*columns, console=errors, transient=True, disable=not errors.is_terminal) as bar:
        task = bar.add_task(title, total=None)
        quarters_shown = 0

        def advance(done: int, total: int) -> None:
            nonlocal quarters_shown
            bar.update(task, completed=done, total=total)
            if not errors.is_terminal and 4 * done // total > quarters_shown:
                quarters_shown = 4 * done // total
                errors.print(f"{title}: {25 * quarters_shown}%")

        yield advance


def table(headers: Sequence[str], rows: Iterable[Sequence[str | Text]], title: str = "") -> Table:
    """Long cells fold: nothing is ever cut short. No headers gives no header row."""
    lines = [list(row) for row in rows]
    result = Table(
        title=title or None,
        title_justify="left",
        title_style="bold",
        box=box.SIMPLE_HEAD,
        show_header=bool(headers),
        show_edge=False,
        pad_edge=False,
    )
    for header in headers or [""] * len(lines[0]):
        result.add_column(header, overflow="fold")
    for line in lines:
        result.add_row(*line)
    return result


def coloured(verdict: str) -> Text:
    colours = {"refuted": "red", "undecided": "magenta", "tested": "yellow"}
    return Text(verdict, style=colours.get(verdict, "green"))
