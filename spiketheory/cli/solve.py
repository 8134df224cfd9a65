"""The `solve` command."""

import os
from dataclasses import asdict
from typing import TYPE_CHECKING, Annotated, Any

import typer
from rich import box
from rich.console import Console
from rich.table import Table

from spiketheory.cli.output import JsonFlag, console, print_json
from spiketheory.errors import InputError
from spiketheory.exact import exact_number

if TYPE_CHECKING:
    from spiketheory.reading.samples import Samples
    from spiketheory.recovery.recovered import Recovery


def _option(metavar: str, text: str) -> Any:
    return typer.Option(metavar=metavar, help=text)


def command(
    file: Annotated[
        str, typer.Argument(metavar="FILE", help="Samples in a .npy, .mat, CSV or text file.")
    ],
    order: Annotated[
        int, _option("R", "How many spikes. A real tone is two, and a constant offset is one.")
    ],
    psf: Annotated[
        str, _option("flat|fejer|FILE", "The weights g that are already in the samples.")
    ] = "flat",
    step: Annotated[
        str | None, _option("D", "The sample spacing, such as 1/48000. It divides the locations.")
    ] = None,
    column: Annotated[
        str | None, _option("C", "The samples' column: a name, or a number from 1.")
    ] = None,
    imag: Annotated[
        str | None, _option("C", "The imaginary parts, when --column holds the real parts.")
    ] = None,
    time: Annotated[
        str | None, _option("C|none", "The time column, which is checked for even spacing.")
    ] = None,
    decimal: Annotated[
        str | None, _option("point|comma", "The decimal mark, if the file leaves it in doubt.")
    ] = None,
    start: Annotated[
        str, _option("auto|grid-omp", "How to start: grid-omp is the paper's way.")
    ] = "auto",
    json: JsonFlag = False,
) -> None:
    """Find spikes in a file of samples, with no starting point.

    The model is x_k = g_k Σ a exp(−2πi k τ), k from −⌊N/2⌋, τ in cycles per sample.

    The limits are 20,000,000 samples, 2 GB and 10,000 spikes.
    """
    from spiketheory.reading.samples import read_samples
    from spiketheory.recovery.recovery import recover

    spacing = None if step is None else _spacing(step)
    samples = read_samples(file, column=column, imag=imag, time=time, decimal=decimal)
    weights = psf if psf in ("flat", "fejer") else _read_psf(psf)
    recovery = recover(samples, order, psf=weights, step=spacing, start=start)
    if json:
        print_json(_as_json(samples, recovery))
    else:
        _show(samples, recovery)


def _spacing(step: str) -> float:
    spacing = exact_number(step, "--step")
    if abs(spacing) > 10**300:
        raise InputError(f"--step is too large: {step}")
    return float(spacing)


def _read_psf(path: str) -> "Samples":
    from spiketheory.reading.samples import read_samples

    if not os.path.exists(path):
        raise InputError(f"--psf must be flat, fejer or a file, and there is no file {path!r}")
    try:
        return read_samples(path)
    except InputError as error:
        cause, *options = str(error).split(": pass --")
        advice = ": give the file a header, such as re,im or k,g" if options else ""
        raise InputError(f"--psf: {cause}{advice}") from None


def _as_json(samples: "Samples", recovery: "Recovery") -> dict[str, Any]:
    spikes = [
        {
            "location": float(recovery.locations[index]),
            "amplitude": [float(amplitude.real), float(amplitude.imag)],
            "location_error": float(recovery.location_errors[index]),
            "amplitude_error": float(recovery.amplitude_errors[index]),
            "significant": bool(recovery.significant[index]),
        }
        for index, amplitude in enumerate(recovery.amplitudes)
    ]
    return {
        "spikes": spikes,
        "residual": recovery.residual,
        "converged": recovery.converged,
        "warnings": recovery.warnings,
        "start": recovery.start,
        "method": recovery.method,
        "steps": recovery.steps,
        "units": recovery.units,
        "convention": recovery.convention,
        "read": samples.description,
        "samples": recovery.samples,
        "time_step": samples.time_step,
        "region": asdict(recovery.region),
    }


def _spike_table(out: Console, headers: tuple[str, ...], rows: list[tuple[str, ...]]) -> Table:
    """A row for each spike or, where that would break a number in two, a few lines for each."""
    wide = Table(box=box.SIMPLE_HEAD, pad_edge=False)
    for header in headers:
        wide.add_column(header, justify="right", overflow="fold")
    for row in rows:
        wide.add_row(*row)
    widths = [max(map(len, column)) for column in zip(headers, *rows, strict=True)]
    if sum(widths) + 3 * len(widths) - 1 <= out.width:
        return wide
    narrow = Table.grid(padding=(0, 2))
    narrow.add_column(style="bold", no_wrap=True)
    narrow.add_column(overflow="fold")
    for location, location_error, modulus, modulus_error, phase, remark in rows:
        narrow.add_row(headers[0], f"{location} ± {location_error} {remark}")
        narrow.add_row(headers[2], f"{modulus} ± {modulus_error}")
        narrow.add_row(headers[4], phase)
        narrow.add_row()
    return narrow


def _show(samples: "Samples", recovery: "Recovery") -> None:
    out = console()
    if len(recovery.locations):
        out.print(_spike_table(out, *recovery.table()))
    read = samples.description
    if samples.time_step not in (None, 1) and recovery.step is None:
        read += ". Pass that as --step for locations in its units."
    notes = Table.grid(padding=(0, 2))
    notes.add_column(style="bold", no_wrap=True)
    notes.add_column(overflow="fold")
    for label, text in [("Read", read), *recovery.summary()]:
        notes.add_row(label, text, style="yellow" if label == "Warning" else None)
    out.print(notes)
