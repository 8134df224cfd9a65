import csv
import io

import joblib
import numpy as np
import pytest
import threadpoolctl

from spiketheory import InputError, run_experiment
from spiketheory.experiments import basin, convergence, noise, runs
from spiketheory.experiments.results import curves
from spiketheory.experiments.trials import Block


@pytest.fixture
def short(monkeypatch):
    """Two settings of each experiment, in blocks of three trials."""
    monkeypatch.setattr(runs, "_BLOCK_TRIALS", 3)
    for experiment in convergence, noise:
        settings = experiment.SETTINGS
        monkeypatch.setattr(experiment, "SETTINGS", [settings[1], settings[-1]])
    monkeypatch.setattr(basin, "SETTINGS", [s for s in basin.SETTINGS if s["distance"] == 1])


def test_near_starts_succeed_and_far_ones_fail():
    experiment = run_experiment("basin", trials=10)
    by_curve = curves(experiment.rows, "dynamic_range", "scheme")
    assert set(by_curve) == {(1, "fixed"), (1, "adaptive"), (6, "fixed"), (6, "adaptive")}
    for curve in by_curve.values():
        assert curve[0]["success"] == 1 > 0.3 > curve[-1]["success"]
        assert all(row["success_low"] <= row["success"] <= row["success_high"] for row in curve)


def test_our_start_follows_the_cramer_rao_bound():
    rows = run_experiment("noise", trials=20).rows
    assert {row["start"] for row in rows} == {"paper", "ours"}
    for row in rows:
        if row["start"] == "ours" and row["snr_db"] >= 20:
            assert row["mean_error"] == pytest.approx(row["cramer_rao"], rel=0.2)


@pytest.mark.parametrize("name", runs.EXPERIMENTS)
def test_a_seed_gives_the_same_numbers_for_any_number_of_workers(short, name):
    alone = run_experiment(name, trials=7, seed=5)
    assert run_experiment(name, trials=7, seed=5, jobs=2) == alone


@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
@pytest.mark.parametrize("backend", ["multiprocessing", "threading"])
def test_each_back_end_gives_the_same_numbers_and_leaves_the_thread_limits(short, backend):
    alone, calls = run_experiment("basin", trials=13), []
    with threadpoolctl.threadpool_limits(2):
        before = threadpoolctl.threadpool_info()
        with joblib.parallel_config(backend=backend, n_jobs=3):
            shared = run_experiment("basin", trials=13, progress=lambda *call: calls.append(call))
        assert threadpoolctl.threadpool_info() == before
    assert shared == alone and calls == [(done, 20) for done in range(1, 21)]


def test_a_dask_cluster_gives_the_same_numbers(short):
    distributed = pytest.importorskip("distributed")
    cluster = distributed.LocalCluster(
        n_workers=1,
        threads_per_worker=2,
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
    )
    with cluster, distributed.Client(cluster) as client, joblib.parallel_config(backend="dask"):
        shared = run_experiment("noise", trials=7)
        counts = client.run(lambda dask_worker: dask_worker.state.executed_count)
    assert sum(counts.values()) > 0
    assert shared == run_experiment("noise", trials=7)


def test_each_seed_and_each_block_has_its_own_instances():
    blocks = Block(0, 0, 2, False), Block(0, 1, 2, False), Block(1, 0, 2, False)
    locations = [block.draw(3)[0].locations for block in blocks]
    assert np.unique(locations).size == np.size(locations)


def test_a_diverging_trial_is_a_failure_and_harms_no_other(monkeypatch):
    monkeypatch.setattr("spiketheory.experiments.trials.STEPS", 600)
    truth, _ = Block(0, 0, 3, False).draw(1)
    a, tau = truth.amplitudes[:, ::-1].copy(), truth.locations[:, ::-1].copy()
    a[1], tau[1] = 1, 0.1
    errors = truth.errors(truth.samples(), (a, tau), "adaptive", relabel=True)
    assert errors[1] == np.inf
    assert basin.measure(errors)[0]["success"] == 2 / 3
    assert convergence.measure(errors[:, None])[0]["median_error"] < 1e-12
    row = noise.measure(np.column_stack([np.full(3, 0.1), *[errors] * 4]))[0]
    assert (row["diverged"], row["success"]) == (1, 2 / 3)
    assert row["mean_error"] < 1e-12


def test_progress_counts_every_block(short):
    calls = []
    run_experiment("noise", trials=4, progress=lambda *call: calls.append(call))
    assert calls == [(1, 4), (2, 4), (3, 4), (4, 4)]


def test_the_csv_keeps_every_digit_and_the_summary_displays(short):
    experiment = run_experiment("noise", trials=1)
    read = list(csv.DictReader(io.StringIO(experiment.to_csv())))
    assert [float(row["mean_error"]) for row in read] == [r["mean_error"] for r in experiment.rows]
    assert read[0]["mean_error_low"] == ""
    assert "Cramér–Rao" in experiment._repr_html_()


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"name": "bason"}, "basin, convergence or noise"),
        ({"trials": 0}, "trials must be from 1 to 100,000"),
        ({"trials": 10**9}, "trials must be from 1 to 100,000"),
        ({"trials": 2.5}, "whole number"),
        ({"seed": -1}, "seed"),
        ({"jobs": 0}, "jobs"),
    ],
)
def test_bad_input_is_refused_by_name(changes, cause):
    with pytest.raises(InputError, match=cause):
        run_experiment(**{"name": "basin"} | changes)
