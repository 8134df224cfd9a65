import json
import os
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

from spiketheory import observe
from spiketheory.cli.app import main
from spiketheory.descent.model import fejer_weights

A, TAU = np.array([1, 2j]), np.array([-0.25, 0.1234])
TIDE_RECORD = Path(__file__).parents[2] / "../shared/data/HNL2010.asc"
# Cycles per hour and height, from the analysis of this record that comes with UTide.
TIDES = {
    "M2": (0.08051140, 176.9),
    "K1": (0.04178075, 150.0),
    "O1": (0.03873065, 81.8),
    "S2": (0.08333333, 52.3),
    "P1": (0.04155259, 42.4),
    "N2": (0.07899925, 35.2),
    "K2": (0.08356149, 16.5),
}


@pytest.fixture
def solve(monkeypatch, capsys, tmp_path):
    monkeypatch.chdir(tmp_path)
    np.save("fejer.npy", observe(A, TAU, 16))
    np.savetxt("flat.txt", observe(A, TAU, 16) / fejer_weights(33))
    np.savetxt("g.txt", fejer_weights(33))
    np.savetxt("two.txt", np.c_[np.arange(33), np.cos(np.arange(33))])

    def solve(*arguments):
        monkeypatch.setattr(sys, "argv", ["spiketheory", "solve", *map(str, arguments)])
        with pytest.raises(SystemExit) as stop:
            main()
        return stop.value.code or 0, *capsys.readouterr()

    return solve


@pytest.mark.parametrize(
    "arguments",
    [
        "flat.txt",
        "fejer.npy --psf fejer",
        "fejer.npy --psf g.txt",
        "fejer.npy --psf fejer --start grid-omp",
    ],
)
def test_json(solve, arguments):
    status, out, _ = solve(*arguments.split(), "--order", 2, "--json")
    result = json.loads(out)
    assert status == 0
    assert [spike["location"] for spike in result["spikes"]] == pytest.approx(TAU)
    assert [complex(*spike["amplitude"]) for spike in result["spikes"]] == pytest.approx(A)
    assert result["residual"] < 1e-9
    assert (result["converged"], result["warnings"]) == (True, [])
    assert result["region"]["inside"]


def test_the_step_divides_the_locations(solve):
    result = json.loads(solve("flat.txt", "--order", 2, "--step", "1/1000", "--json")[1])
    assert [spike["location"] for spike in result["spikes"]] == pytest.approx(1000 * TAU)


def test_the_table_states_units_sign_method_and_guarantee(solve):
    status, out, _ = solve("flat.txt", "--order", 3)
    assert status == 0
    for words in (
        "0.1234",
        "cycles per sample",
        "exp(−2πi k τ)",
        "descent",
        "not cover",
        "surplus",
    ):
        assert words in " ".join(out.split())


def test_what_was_read_and_its_warnings_are_in_both_outputs(solve):
    Path("gap.txt").write_text("1.5\n2.5\n\n0.5\n1.25\n")
    result = json.loads(solve("gap.txt", "--order", 1, "--json")[1])
    assert result["read"] == "4 real samples, from line 1; no time column was checked"
    assert "line 3" in result["warnings"][0]
    assert "empty: line 3" in solve("gap.txt", "--order", 1)[1]


@pytest.mark.parametrize("width", range(50, 75, 2))
def test_a_narrow_terminal_breaks_no_number(solve, monkeypatch, width):
    np.save("long.npy", np.sqrt(2) * np.exp(-2j * np.pi * np.arange(-16, 17) / 7 + 1j / 3))
    monkeypatch.setenv("COLUMNS", str(width))
    assert {"0.142857142857", "1.41421356237", "0.333333"} <= set(
        solve("long.npy", "--order", 1)[1].split()
    )


def test_all_zero_data(solve):
    np.save("zero.npy", np.zeros(9))
    assert json.loads(solve("zero.npy", "--order", 2, "--json")[1])["spikes"] == []
    assert "Every sample is zero" in solve("zero.npy", "--order", 2)[1]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("absent.csv --order 1", "cannot read absent.csv"),
        ("two.txt --order 1", "--column 2"),
        ("flat.txt --order 17", "the most is 16"),
        ("flat.txt --order 1 --psf gauss", "flat, fejer or a file"),
        ("flat.txt --order 1 --psf two.txt", "give the file a header"),
        ("flat.txt --order 1 --step 0", "positive"),
        ("flat.txt --order 1 --step 1e999", "too large"),
    ],
)
def test_bad_input_exits_2_with_one_line(solve, arguments, cause):
    status, out, error = solve(*arguments.split(), "--json")
    assert (status, out, error.count("\n")) == (2, "", 1)
    assert cause in error


@pytest.mark.skipif(not os.path.exists("/dev/stdin"), reason="needs /dev/stdin")
def test_samples_from_a_pipe():
    command = [sys.executable, "-m", "spiketheory", "solve", "/dev/stdin", "--order", "1", "--json"]
    out = subprocess.check_output(command, input="1\n-1j\n-1\n1j\n", text=True)
    assert json.loads(out)["spikes"][0]["location"] == pytest.approx(0.25)


def test_the_tides_at_honolulu(solve, needs):
    needs(TIDE_RECORD.exists(), "the tide record at ../shared/data/HNL2010.asc")
    status, out, error = solve(TIDE_RECORD, "--column", 2, "--order", 25, "--json")
    assert status == 0, error
    result = json.loads(out)
    locations = np.array([spike["location"] for spike in result["spikes"]])
    for name, (frequency, height) in TIDES.items():
        for location in (frequency, -frequency):
            nearest = np.abs(locations - location).argmin()
            assert abs(locations[nearest] - location) < 0.15 / result["samples"], name
            # UTide corrects for the 18.6-year nodal cycle, and a fit to one year cannot.
            found = 2 * np.hypot(*result["spikes"][nearest]["amplitude"])
            assert found == pytest.approx(height, rel=0.15), name
