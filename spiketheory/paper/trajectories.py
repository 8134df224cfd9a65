"""Runs of the solver itself, held against a claimed rate at every iterate."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

import numpy as np
import sympy as sp

from spiketheory.claims.arrays import Array
from spiketheory.claims.bounds import Bound
from spiketheory.claims.evidence import Evidence
from spiketheory.claims.judging import costly
from spiketheory.claims.search import SEED, THOROUGH, ratios, worst_case
from spiketheory.descent.descent import descend
from spiketheory.descent.metrics import weighted_error
from spiketheory.descent.model import observe
from spiketheory.prover.verdicts import Verdict
from spiketheory.quantities.families import Scenes
from spiketheory.quantities.scene import Scene

MAX_STEPS = 40
_WORK = 600_000  # samples times steps in one run
# Spikes and dynamic range. The fixed scheme needs n of order rκ^(3/2), so the two trade off.
SIZES = ((2, 1), (3, 6), (2, 1000), (20, 30), (300, 1))


@dataclass(frozen=True)
class Run:
    """`errors[k]` is the weighted error of iterate k, up to where rounding takes over."""

    start: str
    spikes: int
    n: int
    dynamic_range: float
    separation: float
    claimed: float
    errors: tuple[float, ...]

    @property
    def observed(self) -> float:
        """The worst factor of any one step."""
        return float(np.max(np.divide(self.errors[1:], self.errors[:-1])))


def run(scheme: str, rate: sp.Expr, inputs: Mapping[str, Array], start: str) -> Run:
    scene = Scene({name: value[..., None] for name, value in inputs.items()})
    n, truth = int(inputs["n"]), (inputs["a_star"], inputs["tau_star"])
    descent = descend(
        observe(*truth, n),
        inputs["a"],
        inputs["tau"],
        scheme=scheme,
        A=inputs.get("A"),
        steps=int(np.clip(_WORK // n, 3, MAX_STEPS)),
        history=True,
    )
    assert descent.amplitude_history is not None and descent.location_history is not None
    errors = weighted_error(descent.amplitude_history, descent.location_history, *truth, n)
    # A location is stored to one part in 2⁵³, and the strongest spike's error falls on the weakest.
    rounding = 1000 * np.finfo(float).eps * float(scene.s[0]) * math.sqrt(scene.kappa[0])
    kept = max(2, int(np.argmax(np.append(errors, 0) < rounding)))
    kappa, separation, claimed = (
        float(x[0]) for x in (scene.kappa, scene.X_star, scene.value(rate))
    )
    return Run(start, len(truth[0]), n, kappa, separation, claimed, tuple(errors[:kept].tolist()))


def _edge_instances(bound: Bound, family: Scenes) -> Iterator[tuple[str, dict[str, Array]]]:
    """Starts on the rim of the basin, with the spikes as close as the hypotheses allow."""
    rim = replace(family, radii=(family.radii[1],) * 2, spread=1.001, packed=True)
    if family.gains:
        rim = replace(rim, gains=(family.gains[0],) * 2)
    for spikes, kappa in SIZES:
        edge = replace(rim, dynamic_ranges=(kappa, kappa), sizes=(spikes,))
        if spikes < 10:
            worst = worst_case(replace(bound, family=edge), THOROUGH).inputs
            assert worst is not None, "the search met no instance"
            yield "adversarial", worst
        if kappa < 1000:
            cube = np.random.default_rng([SEED, spikes]).random((edge.dimension(spikes), 1))
            inputs = edge.inputs(spikes, cube)
            assert ratios(bound, inputs)[0] > -np.inf, "a random instance misses the hypotheses"
            yield "random", {name: value[..., 0] for name, value in inputs.items()}


@costly
def held_against(scheme: str, rate: sp.Expr, family: Scenes) -> Evidence:
    """Whether every step of `descend` contracts by `rate`, on hard members of the family."""
    bound = Bound(family, lambda scene: scene.contraction(scheme), rate)
    runs = [run(scheme, rate, inputs, start) for start, inputs in _edge_instances(bound, family)]
    if not runs or not all(trial.observed <= trial.claimed for trial in runs):
        note = "In floating point, a run of the solver did not keep to the claimed rate."
        return Evidence(Verdict.UNDECIDED, (note,), figures={"runs": runs})
    note = (
        "Every iterate of the solver kept to the rate, until rounding took over or the run ended."
    )
    return Evidence(Verdict.TESTED, (note,), figures={"runs": runs})
