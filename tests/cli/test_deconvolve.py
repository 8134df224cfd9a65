import json
import sys
from pathlib import Path

import numpy as np
import pytest

from spiketheory.cli.app import main

DATA = Path(__file__).resolve().parents[3] / "shared/data"


def pulse(t):
    return np.exp(-0.5 * (t - 20) ** 2) * np.cos(2 * (t - 20))


def save(name, header, *columns):
    np.savetxt(name, np.transpose(columns), delimiter=",", header=header, comments="")


@pytest.fixture
def run(monkeypatch, capsys, tmp_path):
    monkeypatch.chdir(tmp_path)
    t, s = np.arange(5, 80, 0.25), np.arange(12.1, 28, 0.25)
    trace = 2 * pulse(t + 3.3) - pulse(t - 41.7)
    save("trace.csv", "time (ns),volts", t, trace)
    save("two.csv", "time (ns),a,b", t, pulse(t), trace + 5)
    save("pulse.csv", "time (ns),volts", s, pulse(s))
    save("ps.csv", "time (ps),volts", 1000 * s, pulse(s))
    save("coarse.csv", "time (ns),volts", s[::2], pulse(s[::2]))
    np.save("trace.npy", trace)
    np.save("pulse.npy", pulse(s))

    def run(arguments, *paths):
        monkeypatch.setattr(sys, "argv", ["", "deconvolve", *arguments.split(), *map(str, paths)])
        with pytest.raises(SystemExit) as stop:
            main()
        return stop.value.code or 0, *capsys.readouterr()

    return run


def result_of(run, arguments, *paths):
    status, out, error = run(f"--json {arguments}", *paths)
    assert status == 0, error
    result = json.loads(out)
    spikes = [(spike["location"], *spike["amplitude"]) for spike in result["spikes"]]
    return result, np.array(spikes), " ".join(result["warnings"])


@pytest.mark.parametrize(
    ("arguments", "shift"),
    [
        ("trace.csv --pulse pulse.csv", 0),
        ("trace.csv --pulse ps.csv", 0),
        ("two.csv --column b --baseline --pulse pulse.csv", 0),
        ("two.csv --column b --baseline --pulse two.csv --pulse-column a", 0),
        ("trace.npy --pulse pulse.npy --step 1/4", 7.1),
        ("trace.csv --pulse pulse.npy", 7.1),
    ],
)
def test_delays_are_in_the_units_of_the_files(run, arguments, shift):
    result, spikes, warnings = result_of(run, f"{arguments} --order 2")
    assert spikes == pytest.approx(np.array([[shift - 3.3, 2, 0], [shift + 41.7, -1, 0]]))
    assert result["baseline"] == (pytest.approx([5, 0]) if "--baseline" in arguments else None)
    assert ("Only the trace has a time column" in warnings) == arguments.endswith("npy")


@pytest.mark.parametrize("width", [40, 100])
def test_the_table_and_the_plot(run, monkeypatch, width):
    monkeypatch.setenv("COLUMNS", str(width))
    status, out, _ = run("trace.csv --pulse pulse.csv --plot fit.svg")
    assert status == 0
    assert {"Delay", "-3.3", "41.7", "-1", "ns", "chosen:"} <= set(out.replace(",", " ").split())
    assert "<svg" in Path("fit.svg").read_text()


def test_a_certificate_is_declined_with_the_reason(run):
    certificate = result_of(run, "trace.csv --pulse pulse.csv --certify")[0]["certificate"]
    assert not certificate["optimal"]
    assert "does not make the fit wrong" in certificate["reason"]
    assert "Not certified" in run("trace.csv --pulse pulse.csv --noise 0.1")[1]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("trace.csv --pulse coarse.csv", "steps by 0.25 ns and the pulse by 0.5 ns"),
        ("trace.csv --pulse absent.csv", "--pulse: cannot read absent.csv"),
        ("trace.csv --pulse two.csv", "--pulse-column"),
        ("trace.csv", "--pulse"),
        ("trace.csv --pulse pulse.csv --min-separation wide", "--min-separation must be"),
    ],
)
def test_bad_input_exits_2_with_one_line(run, arguments, cause):
    status, out, error = run(arguments)
    assert (status, out, error.count("\n")) == (2, "", 1)
    assert cause in error


def test_the_terahertz_plate(run, needs):
    files = DATA / "thz-air.txt", DATA / "thz-plate.txt"
    needs(files[0].exists(), "the terahertz pair at ../shared/data")
    for order in ("--order 3", ""):
        spikes = result_of(run, f"{order} --min-separation 100 --pulse", *files)[1]
        assert spikes[:, 0] == pytest.approx([628.5, 2399.7, 4171.7], abs=0.1)
        assert spikes[:, 1] == pytest.approx([0.636, 0.161, 0.043], abs=0.001)
    _, spikes, warnings = result_of(run, "--order 3 --pulse", *files)
    assert spikes[:2, 0] == pytest.approx([622.5, 637.1], abs=0.1)
    assert "--min-separation" in warnings


def test_missing_none_keeps_a_peak_that_looks_like_a_marker(run):
    shape, trace = np.array([0, 12, 180, 999, 240, -60, -15, 0]), np.zeros(80)
    trace[10:18], trace[40:48] = shape / 2, -shape / 4
    np.savetxt("peak.txt", shape, fmt="%d")
    np.savetxt("copies.txt", trace)
    assert "of the pulse is missing" in run("copies.txt --pulse peak.txt")[2]
    _, spikes, _ = result_of(run, "copies.txt --pulse peak.txt --order 2 --missing none")
    assert spikes[:, :2] == pytest.approx(np.array([[10, 0.5], [40, -0.25]]))
