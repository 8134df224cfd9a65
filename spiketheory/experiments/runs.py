"""Running one of the paper's experiments on any number of workers."""

from collections.abc import Callable
from contextlib import closing

import numpy as np
from joblib import Parallel, delayed
from threadpoolctl import threadpool_limits

from spiketheory.descent.arguments import Reals, whole_number
from spiketheory.errors import InputError
from spiketheory.experiments import basin, convergence, noise
from spiketheory.experiments.results import Experiment, Row
from spiketheory.experiments.trials import Block

# Each has SETTINGS, `run` for a block of trials at one setting, `measure` for all the trials at
# one setting, and `summarise` for all the rows.
EXPERIMENTS = {"basin": basin, "convergence": convergence, "noise": noise}

MAX_TRIALS = 100_000
MAX_JOBS = 256
# The blocks fix the random numbers: changing this changes what a seed gives.
_BLOCK_TRIALS = 200


def run_experiment(
    name: str,
    *,
    trials: int = 1000,
    seed: int = 0,
    jobs: int | None = None,
    pinned: bool = False,
    progress: Callable[[int, int], None] | None = None,
) -> Experiment:
    """Run "basin", "convergence" or "noise" from Section 4 of the paper.

    Each point has `trials` trials, at most 100,000. A `seed` gives the same numbers for any
    number of `jobs`. Without `jobs`, joblib's configuration decides: one process by default, and
    a whole cluster under `joblib.parallel_config(backend="dask")`.

    Moduli are drawn from 1 to κ, as in the paper, so an instance's own dynamic range is below κ.
    `pinned` makes it exactly κ. `progress(done, total)` is called after each block of trials.
    """
    check_arguments(name, trials, seed, jobs)
    trials, seed = int(trials), int(seed)
    experiment = EXPERIMENTS[name]
    blocks = [
        Block(seed, index, min(_BLOCK_TRIALS, trials - first), pinned)
        for index, first in enumerate(range(0, trials, _BLOCK_TRIALS))
    ]
    tasks = [
        delayed(_run_block)(name, block, setting)
        for setting in experiment.SETTINGS
        for block in blocks
    ]
    rows: list[Row] = []
    pending = []
    with closing(Parallel(jobs, return_as="generator")(tasks)) as results:
        for index, outcomes in enumerate(results):
            pending.append(outcomes)
            if len(pending) == len(blocks):
                setting = experiment.SETTINGS[index // len(blocks)]
                rows += [setting | row for row in experiment.measure(np.concatenate(pending))]
                pending.clear()
            if progress is not None:
                progress(index + 1, len(tasks))
    return Experiment(name, trials, seed, pinned, experiment.summarise(rows), rows)


def check_arguments(name: str, trials: int, seed: int, jobs: int | None) -> None:
    if not isinstance(name, str) or name not in EXPERIMENTS:
        raise InputError(f"the experiment must be basin, convergence or noise, not {name!r}")
    whole_number(trials, "trials", 1, MAX_TRIALS)
    whole_number(seed, "the seed", 0, 2**64 - 1)
    if jobs is not None:
        whole_number(jobs, "jobs", 1, MAX_JOBS)


def _run_block(name: str, block: Block, setting: Row) -> Reals:
    # A BLAS that shares a sum among threads rounds it differently for each number of them.
    with threadpool_limits(1):
        return EXPERIMENTS[name].run(block, **setting)
