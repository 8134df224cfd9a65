"""Adversarial search in floating point. It can only propose: exact arithmetic refutes."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import numpy as np
import sympy as sp
from scipy.optimize import differential_evolution

from spiketheory.claims.arrays import Array
from spiketheory.claims.bounds import Bound, Family, Inputs, Term
from spiketheory.claims.evidence import Evidence
from spiketheory.claims.judging import costly
from spiketheory.prover.verdicts import Verdict

SEED = 2023
POPULATION = 96


class Effort(NamedTuple):
    generations: int  # of differential evolution
    sweeps: int  # of coordinate ascent from its best instance


QUICK, THOROUGH = Effort(8, 1), Effort(20, 6)
# Below this a ratio above 1 is rounding error. It only decides what is sent for an exact test.
SUSPICIOUS = 1 + 1e-6
_ROUNDING = 1e-12
_SUSPECTS_TRIED = 12


@dataclass
class Worst:
    """The highest ratio met, the instance that gave it, and the first instances to exceed 1."""

    ratio: float = -np.inf
    inputs: dict[str, Array] | None = None
    cases: int = 0
    suspects: tuple[dict[str, Array], ...] = ()


def ratios(bound: Bound, inputs: dict[str, Array]) -> Array:
    """About left/right for each instance: above 1 if the bound fails, −∞ off the hypotheses."""
    instances = bound.family.instances(inputs)
    count = next(iter(inputs.values())).shape[-1]

    def excess(left: Term, relation: str, right: Term, allowed: float) -> Array:
        x, y = instances.value(left), instances.value(right)
        gap = ((abs(x - y) if relation == "==" else x - y) - allowed) / (abs(y) + _ROUNDING**2)
        return np.broadcast_to(gap, (*gap.shape[:-1], count)).reshape(-1, count).max(axis=0)

    with np.errstate(all="ignore"):
        ratio = 1 + excess(bound.left, bound.relation, bound.right, _ROUNDING)
        # An undefined value must not pass as a small one.
        ratio = np.where(np.isnan(ratio), np.inf, ratio)
        for hypothesis in bound.family.hypotheses:
            admitted = excess(*hypothesis, 0) < (-_ROUNDING if hypothesis[1] == "<" else _ROUNDING)
            ratio = np.where(admitted, ratio, -np.inf)
    return ratio


def worst_case(bound: Bound, effort: Effort = QUICK, *, stop_above: float = np.inf) -> Worst:
    """Search each size of the family, from a seeded random population."""
    worst, family = Worst(), bound.family

    def energy(cube: Array, size: int) -> Array:
        inputs = family.inputs(size, cube)
        ratio = ratios(bound, inputs)
        worst.cases += int((ratio > -np.inf).sum())
        if ratio.max() > worst.ratio:
            worst.ratio, worst.inputs = float(ratio.max()), _select(inputs, int(ratio.argmax()))
        if not worst.suspects:
            worst.suspects = tuple(
                _select(inputs, int(i)) for i in np.flatnonzero(ratio > stop_above)
            )
        return -np.clip(ratio, -1e6, 1e6)

    for size in family.sizes:
        rng, dimension = np.random.default_rng([SEED, size]), family.dimension(size)
        evolved = differential_evolution(
            energy,
            [(0, 1)] * dimension,
            args=(size,),
            init=rng.random((POPULATION, dimension)),
            maxiter=effort.generations,
            tol=0,
            polish=False,
            vectorized=True,
            updating="deferred",
            callback=lambda intermediate_result: bool(worst.suspects),
            rng=rng,
        )
        best = evolved.x
        for _ in range(0 if worst.suspects else effort.sweeps):
            best = _sweep(partial(energy, size=size), best, rng)
        if worst.suspects:
            break
    return worst


def _sweep(energy: Callable[[Array], Array], point: Array, rng: np.random.Generator) -> Array:
    """Vary each coordinate alone, then apply as many of the best changes together as helps."""
    count = len(point)
    nearby = point[:, None] + rng.normal(size=(count, 4)) * (0.003, 0.01, 0.03, 0.1)
    values = np.hstack([np.clip(nearby, 0, 1), rng.random((count, 2)), np.tile((0, 1), (count, 1))])
    trials = np.where(np.eye(count, dtype=bool)[..., None], values, point[:, None, None])
    energies = energy(trials.reshape(count, -1)).reshape(values.shape)
    moved = values[np.arange(count), energies.argmin(axis=1)]
    rank = energies.min(axis=1).argsort(kind="stable").argsort()
    combined = np.where(rank[:, None] < np.arange(count + 1), moved[:, None], point[:, None])
    return combined[:, energy(combined).argmin()]


@costly
def attack(
    family: Family,
    left: Term,
    right: Term,
    *,
    relation: str = "<=",
    hint: Inputs | None = None,
    effort: Effort = QUICK,
) -> Evidence:
    """Try to refute left ≤ right on the family: at the hint first, then by search."""
    bound = Bound(family, left, right, relation)
    confirmed = "Hypotheses and failure were confirmed in ball arithmetic at an exact instance."
    if hint and (witness := bound.witness_at(hint)):
        return Evidence(Verdict.REFUTED, (confirmed,), witness, subjects=(bound,))
    worst = worst_case(bound, effort, stop_above=SUSPICIOUS)
    for suspect in sorted(worst.suspects, key=_magnitude)[:_SUSPECTS_TRIED]:
        inputs = {name: _rounded(value, 12) for name, value in suspect.items()}
        if bound.witness_at(inputs):
            witness = bound.witness_at(_simplified(bound, inputs))
            notes = ("A seeded search found a counterexample, which was then rounded.", confirmed)
            return Evidence(Verdict.REFUTED, notes, witness, subjects=(bound,))
    if worst.suspects or not worst.cases:
        cause = "a failure that exact arithmetic did not confirm" if worst.cases else "no instance"
        return Evidence(Verdict.UNDECIDED, (f"The search met {cause}.",), subjects=(bound,))
    figures = {
        "cases": worst.cases,
        "worst_ratio": math.floor(worst.ratio * 10_000 + 1e-5) / 10_000,
    }
    note = "A seeded search found no counterexample."
    return Evidence(Verdict.TESTED, (note,), figures=figures, subjects=(bound,))


def _select(inputs: dict[str, Array], index: int) -> dict[str, Array]:
    return {name: array[..., index] for name, array in inputs.items()}


def _magnitude(inputs: dict[str, Array]) -> float:
    return max(float(abs(array).max()) for array in inputs.values())


def _rounded(value: Array, places: int) -> sp.Expr | list[sp.Expr]:
    if np.ndim(value):
        return [_rounded(entry, places) for entry in value]
    number = complex(value)
    return sp.Rational(f"{number.real:.{places}f}") + sp.I * sp.Rational(
        f"{number.imag:.{places}f}"
    )


def _simplified(bound: Bound, inputs: Inputs) -> Inputs:
    """Replace one number at a time by a simpler one, as long as the witness stands."""
    moduli = {
        name: _rounded(abs(np.array(value, complex)), 12)
        if np.array(value, complex).imag.any()
        else value
        for name, value in inputs.items()
    }
    inputs = moduli if bound.witness_at(moduli) else inputs
    places = [
        (name, index)
        for name, value in inputs.items()
        for index in (range(len(value)) if isinstance(value, list) else [None])
    ]
    for name, index in places * 2:
        value = inputs[name]
        for simpler in _simpler(value if index is None else value[index]):
            entry = simpler if index is None else [*value[:index], simpler, *value[index + 1 :]]
            if bound.witness_at(trial := {**inputs, name: entry}):
                inputs = trial
                break
    return inputs


def _simpler(number: sp.Expr) -> Iterator[sp.Expr]:
    value = complex(number)
    roundings = (_rounded(np.array(x), places) for places in range(6) for x in (value.real, value))
    for candidate in dict.fromkeys(roundings):
        if candidate == number:
            return
        yield candidate
