import json
import subprocess
import sys

import pytest
from typer.testing import CliRunner

from spiketheory import InputError
from spiketheory.cli.app import app


def run(*arguments):
    return CliRunner().invoke(app, ["check", *arguments], catch_exceptions=False)


@pytest.mark.parametrize(
    ("arguments", "status", "verdict"),
    [
        (["C2 <= 19.08", "--set", "alpha=16.5", "--set", "beta=4.125"], 0, "proved"),
        (["C2 <= 19.08", "--scheme", "adaptive"], 1, "refuted"),
        (["C2 <= 19.08", "--alpha", "16.5", "--beta", "5"], 1, "refuted"),
        (["F(t) <= 0.12", "--set", "n=16", "--for", "t=0.1..1/2"], 0, "proved"),
        (["x*exp(-x) < 0.37", "--for", "x=0..50"], 0, "proved"),
        (["x < y", "--for", "x=-1..1", "--for", "y = 1 .. 2"], 1, "refuted"),
        (["n*x < 2", "--for", "x=(0..1]", "--for", "n=1..oo", "--integer", "n"], 1, "refuted"),
        (["x < 1", "--for", "x=-oo..oo", "--given", "x < 3", "--given", "-2*x > -1"], 0, "proved"),
        (["1/0 > 0"], 3, "undecided"),
    ],
)
def test_exit_status_text_and_json_agree(arguments, status, verdict):
    text, data = run(*arguments), run(*arguments, "--json")
    assert text.exit_code == data.exit_code == status
    assert text.stdout.startswith(f"{verdict}: {arguments[0]}\n")
    answer = json.loads(data.stdout)
    assert answer["verdict"] == verdict
    assert set(answer["witness"] or ()) == ({"inputs", "left", "right"} if status == 1 else set())


def test_the_output_says_which_constants_were_meant():
    assert "fixed scheme, corrected formulas" in run("C3 > 0", "--corrected").stdout


@pytest.mark.parametrize("statement", ["-x^2 <= 0", "- sinh(x) < 2", "-1 <= x"])
def test_a_statement_may_start_with_a_minus_sign(statement):
    assert run(statement, "--for", "x=-1..1").stdout.startswith(f"proved: {statement}\n")


def test_h_alone_asks_for_help():
    assert "Usage" in run("-h").stdout


@pytest.mark.parametrize("options", [["--for", "x"], ["--set", "x=1", "--set", "x=2"]])
def test_malformed_options(options):
    with pytest.raises(InputError, match=options[0]):
        run("x < 1", *options)


def test_bad_input_exits_2_with_one_line():
    command = [sys.executable, "-m", "spiketheory", "check", "9^9^9^9 > 1", "--json"]
    result = subprocess.run(command, capture_output=True, text=True, check=False)
    assert (result.returncode, result.stdout, result.stderr.count("\n")) == (2, "", 1)
    assert "exponent" in result.stderr
