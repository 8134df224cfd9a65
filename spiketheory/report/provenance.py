"""What made a report: enough to make it again."""

import platform
from importlib.metadata import version

from spiketheory import __version__
from spiketheory.claims.search import SEED

_LIBRARIES = (
    "sympy",
    "mpmath",
    "python-flint",
    "numpy",
    "scipy",
    "finufft",
    "matplotlib",
    "latex2mathml",
)


def provenance() -> dict[str, str]:
    return {
        "spiketheory": __version__,
        "Python": platform.python_version(),
        **{library: version(library) for library in _LIBRARIES},
        "Platform": f"{platform.system()} {platform.machine()}",
        "Seed of every search and random run": str(SEED),
    }
