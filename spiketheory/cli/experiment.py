"""The `experiment` command."""

import tempfile
from pathlib import Path
from typing import Annotated

import typer
from rich import box
from rich.table import Table

from spiketheory.cli.output import JsonFlag, console, print_json, progress_bar
from spiketheory.errors import InputError
from spiketheory.files import write_whole


def command(
    name: Annotated[str, typer.Argument(metavar="NAME", help="basin, convergence or noise.")],
    trials: Annotated[int, typer.Option(help="Trials for each point, up to 100,000.")] = 1000,
    seed: Annotated[int, typer.Option(help="Fixes every number, whatever --jobs is.")] = 0,
    jobs: Annotated[int, typer.Option(help="Worker processes.")] = 1,
    out: Annotated[
        Path, typer.Option(metavar="DIR", help="Folder for NAME.csv, NAME.png and NAME.pdf.")
    ] = Path("."),
    pinned: Annotated[
        bool, typer.Option("--pinned", help="Make each instance's dynamic range exactly κ.")
    ] = False,
    json: JsonFlag = False,
) -> None:
    """Run one of the paper's three experiments, and write its figure and its numbers."""
    from spiketheory.experiments.runs import check_arguments, run_experiment
    from spiketheory.report.experiment_bounds import with_bounds
    from spiketheory.report.experiment_figures import image_bytes, plot_experiment

    check_arguments(name, trials, seed, jobs)
    files = {kind: out / f"{name}.{kind}" for kind in ("csv", "png", "pdf")}
    _check_folder(out, list(files.values()))
    with progress_bar(name) as advance:
        experiment = with_bounds(
            run_experiment(
                name, trials=trials, seed=seed, jobs=jobs, pinned=pinned, progress=advance
            )
        )
    write_whole(files["csv"], experiment.to_csv())
    for kind in "png", "pdf":
        write_whole(files[kind], image_bytes(plot_experiment(experiment), kind))

    if json:
        print_json(
            {
                "experiment": name,
                "trials": trials,
                "seed": seed,
                "pinned": pinned,
                "files": {kind: str(path) for kind, path in files.items()},
                "summary": experiment.summary,
            }
        )
        return
    headers, cells = experiment.summary_table()
    table = Table(*headers, box=box.SIMPLE_HEAD, pad_edge=False, collapse_padding=True)
    for line in cells:
        table.add_row(*line)
    screen = console()
    screen.print(experiment.caption, table)
    screen.print(f"Wrote {', '.join(map(str, files.values()))}", soft_wrap=True)


def _check_folder(folder: Path, files: list[Path]) -> None:
    """Fail now, not after the run, if the results could not be written."""
    try:
        if folder.exists() and not folder.is_dir():
            raise InputError(f"cannot write to {folder}: it is not a folder")
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
        for path in files:
            if path.is_dir():
                raise InputError(f"cannot write {path}: it is a folder")
    except OSError as error:
        raise InputError(f"cannot write to {folder}: {error.strerror or error}") from error
