import csv
import json
import sys

import pytest

from spiketheory.cli.app import main
from spiketheory.experiments import basin, noise, runs


@pytest.fixture
def experiment(monkeypatch, capsys):
    monkeypatch.setattr(basin, "SETTINGS", [s for s in basin.SETTINGS if s["distance"] in (1, 2)])
    monkeypatch.setattr(noise, "SETTINGS", [s for s in noise.SETTINGS if s["snr_db"] in (0, 20)])

    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["spiketheory", "experiment", *map(str, arguments)])
        with pytest.raises(SystemExit) as stop:
            main()
        return stop.value.code, *capsys.readouterr()

    return run


def test_it_writes_the_figure_and_the_numbers_and_shows_progress(experiment, tmp_path):
    folder = tmp_path / "new" / "results"
    status, out, err = experiment("basin", "--trials", 2, "--out", folder)
    assert status == 0
    assert "adaptive" in out and "basin.png" in out
    assert "100%" in err
    assert (folder / "basin.png").read_bytes().startswith(b"\x89PNG")
    assert (folder / "basin.pdf").read_bytes().startswith(b"%PDF")
    header, *rows = csv.reader((folder / "basin.csv").read_text().splitlines())
    assert header[-3:] == ["success", "success_low", "success_high"]
    assert len(rows) == len(basin.SETTINGS)
    assert len(list(folder.iterdir())) == 3


def test_json_is_all_that_reaches_standard_output_even_from_one_trial(experiment, tmp_path):
    status, out, _ = experiment("noise", "--trials", 1, "--seed", 3, "--out", tmp_path, "--json")
    answer = json.loads(out)
    assert (status, answer["trials"], answer["seed"]) == (0, 1, 3)
    assert answer["files"]["csv"] == str(tmp_path / "noise.csv")
    assert all(line["cramer_rao"] > 0 for line in answer["summary"])


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["bason", "--out", "new"], "basin, convergence or noise"),
        (["basin", "--trials", 0, "--out", "new"], "trials must be from 1"),
        (["basin", "--jobs", 0], "jobs must be from 1"),
        (["basin", "--seed", -1], "seed must be from 0"),
        (["basin", "--out", "file"], "not a folder"),
        (["basin", "--out", "file/inside"], "cannot write to"),
        (["noise"], "noise.png: it is a folder"),
    ],
)
def test_bad_input_is_refused_before_the_run(experiment, monkeypatch, tmp_path, arguments, cause):
    monkeypatch.setattr(runs, "run_experiment", lambda *_, **__: pytest.fail("the run began"))
    monkeypatch.chdir(tmp_path)
    (tmp_path / "file").touch()
    (tmp_path / "noise.png").mkdir()
    status, out, err = experiment(*arguments)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert cause in err
    assert sorted(path.name for path in tmp_path.iterdir()) == ["file", "noise.png"]
