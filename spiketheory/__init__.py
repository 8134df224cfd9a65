"""A checked companion to Ferreira Da Costa and Chi's paper on spike deconvolution.

The names in `__all__` are the whole public surface. Each loads on first use, so that
`spiketheory --help` imports neither SymPy nor SciPy.
"""

from importlib import import_module
from typing import Any

from spiketheory.errors import InputError as InputError

__version__ = "0.1.0"

_HOMES = {
    "InputError": "errors",
    "check": "statements.checking",
    "claim": "proving.claims",
    "constants": "paper.chain",
    "descend": "solver.descent",
    "explain": "audit.explaining",
    "formulas": "paper.formulas",
    "guarantee": "repair.guarantees",
    "guarantee_for": "repair.guarantees",
    "identity": "proving.relations",
    "inequality": "proving.relations",
    "largest_radius": "repair.guarantees",
    "least_separation": "repair.guarantees",
    "min_separation": "solver.metrics",
    "observe": "solver.model",
    "plot_experiment": "report.experiment_figures",
    "read_samples": "reading.samples",
    "recover": "solver.recovery",
    "run_experiment": "experiments.runs",
    "sharpness": "repair.sharpness",
    "verify": "audit.running",
    "weighted_error": "solver.metrics",
    "wraparound_distance": "solver.metrics",
    "write_report": "report.writing",
}
__all__ = sorted(_HOMES)


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'spiketheory' has no attribute {name!r}")
    return getattr(import_module(f"spiketheory.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return list(__all__)
