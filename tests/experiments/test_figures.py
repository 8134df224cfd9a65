import pytest

from spiketheory import run_experiment
from spiketheory.experiments import noise
from spiketheory.experiments.convergence import CURVE
from spiketheory.experiments.results import curves
from spiketheory.report.experiment_bounds import BOUNDS, with_bounds
from spiketheory.report.experiment_figures import plot_experiment


@pytest.fixture(scope="module")
def convergence():
    return with_bounds(run_experiment("convergence", trials=5, pinned=True))


def test_only_the_fixed_scheme_slows_with_the_dynamic_range(convergence):
    for line in curves(convergence.summary, "start", "separation")["nearby", 30]:
        if line["scheme"] == "fixed":
            # Alone, the weakest spike's location contracts by 1 − (a_min / A)².
            alone = 1 - 1 / (1.5 * line["dynamic_range"]) ** 2
            assert line["rate"] == pytest.approx(alone, abs=0.002)
        else:
            assert line["rate"] < 0.01


def test_a_printed_bound_appears_only_under_its_hypotheses(convergence):
    for line in convergence.summary:
        kappa, separation = line["dynamic_range"], line["separation"]
        if line["scheme"] == "fixed":
            eta = 276.21 * 1.5**2 * kappa**3 / separation**2
            rate = 1 - (1 - eta) / (4 * (1.5 * kappa) ** 2)
        else:
            rate = 1 / 2 + 11.60 * kappa / separation**2
        assert line["printed_rate"] == (pytest.approx(rate, abs=1e-5) if rate < 1 else None)


@pytest.mark.parametrize("name", BOUNDS)
def test_no_error_exceeds_a_bound(convergence, name):
    bounded = [row for row in convergence.rows if row[f"{name}_bound"] is not None]
    assert len(bounded) > 100
    for row in bounded:
        # From a nearby start every trial begins at one distance, so the bound covers them all.
        error = row["worst_error" if row["start"] == "nearby" else "median_error"]
        assert error <= row[f"{name}_bound"] + 1e-12


def test_a_bound_waits_until_the_error_is_inside_its_ball(convergence):
    curve = curves(convergence.rows, *CURVE)["paper", 2, "fixed", 1]
    first = next(row for row in curve if row["certified_bound"] is not None)
    assert first["step"] > 0
    assert first["certified_bound"] == first["median_error"] <= 0.183


def test_each_panel_draws_its_bounds_and_names_those_it_lacks(convergence):
    panels = curves(convergence.rows, "start", "separation", "scheme").values()
    for axes, rows in zip(plot_experiment(convergence).axes, panels, strict=True):
        covered = {row["dynamic_range"] for row in rows if row["printed_bound"]}
        assert sum(line.get_linestyle() == ":" for line in axes.lines) == len(covered)
        assert ("printed bound: hypotheses not met" in axes.texts[0].get_text()) == (not covered)
        assert len({line.get_marker() for line in axes.lines}) == 3


def test_the_floor_is_drawn_where_every_start_is_close_and_lies_above_the_errors(monkeypatch):
    settings = [{"start": "ours", "snr_db": snr} for snr in (5, 40)]
    monkeypatch.setattr(noise, "SETTINGS", [{"start": "paper", "snr_db": 40}, *settings])
    experiment = run_experiment("noise", trials=10)
    rows = with_bounds(experiment).rows
    assert [row["certified_floor"] is None for row in rows] == [True] * 4 + [False] * 2
    assert all(row["error_99"] < row["certified_floor"] < 5 * row["error_99"] for row in rows[4:])
    paper, ours = plot_experiment(experiment).axes[4:]
    assert "no floor" in paper.texts[0].get_text() and not ours.texts
    drawn = [line.get_ydata()[-1] for line in ours.lines if line.get_linestyle() == "-."]
    assert drawn == [row["certified_floor"] for row in rows[4:]]
