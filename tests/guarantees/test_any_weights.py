import json
import sys

import numpy as np
import pytest

from spiketheory import (
    InputError,
    descend,
    guarantee,
    guarantee_for,
    largest_radius,
    least_separation,
    observe,
    weighted_error,
)
from spiketheory.cli.app import main
from spiketheory.descent.weights import centre_and_curvature, fejer_weights, frequencies

K = frequencies(64)
SKEWED = np.exp(-(((K - 8) / np.where(K > 8, 10, 20)) ** 2))
SET_UP = "adaptive", 4, 2, 0.15


@pytest.mark.parametrize("g", [SKEWED, fejer_weights(65)])
@pytest.mark.parametrize("scheme", ["fixed", "adaptive"])
def test_scale_and_phase_do_not_matter(g, scheme):
    phases = np.exp(2j * np.pi * np.random.default_rng(0).random(len(g)))
    rates = [guarantee(scheme, 4, 2, 0.3, psf=c * g).rate for c in (1, 1e-280 * phases, -1e300)]
    assert rates == pytest.approx([rates[0]] * 3, abs=1e-6)


def test_the_constants_give_the_rate_by_the_written_formulas():
    result = guarantee(*SET_UP, psf=SKEWED)
    c, e = result.constants, 0.15
    assert (c["c"], c["s"] ** 2) == pytest.approx(centre_and_curvature(SKEWED))
    own = max(e / (1 - e), 1 - (1 - c["mu4"] * e**2 / 6) / (1 + e))
    location = own + 2 * c["S1"] / e / (1 - e) + c["m3"] * e**2 / 2 / (1 - e**2)
    assert c["location_rate"] == pytest.approx(location, rel=1e-5)
    assert c["amplitude_rate"] == pytest.approx(e / 2 + 2 * c["S0"] / e, rel=1e-5)
    assert result.rate == pytest.approx(location, rel=1e-5)
    assert not result.paper_applies and result.closed_form_rate is None
    assert "S₁" in result._repr_html_()


def test_knowing_more_certifies_more():
    rates = [
        guarantee("adaptive", 5, 1, 0.1, psf="flat", samples=65, spikes=r) for r in (None, 3, 1)
    ]
    assert rates[0].rate > rates[1].rate > rates[2].rate
    assert guarantee(*SET_UP, samples=65).rate < guarantee(*SET_UP).rate
    assert guarantee(*SET_UP, samples=10**9 + 1, spikes=2).rate < guarantee(*SET_UP).rate


def test_convergence_is_told_apart_from_contraction():
    result = guarantee("adaptive", 1.15, 1, 0.1835)
    assert result.converges and not result and result.rate is None
    assert "early steps" in dict(result.rows())["Converges"]
    assert guarantee("adaptive", 2, 1, 0.1835).converges
    assert not guarantee("adaptive", 1, 1, 0.01).converges


@pytest.mark.parametrize(
    ("goal", "answer"),
    [({}, "certified"), ({"converges": True}, "converges"), ({"noise": 0.01}, "floor")],
)
def test_the_inverse_questions(goal, answer):
    known = {"psf": SKEWED, "spikes": 4}
    asked = known | {"noise": goal.get("noise")}
    least = least_separation("adaptive", 2, 0.15, **known, **goal)
    widest = largest_radius("adaptive", 4, 2, **known, **goal)
    for x, e, expected in [
        (least, 0.15, True),
        (round(least - 1e-4, 4), 0.15, False),
        (4, widest, True),
        (4, round(widest + 1e-4, 4), False),
    ]:
        assert bool(getattr(guarantee("adaptive", x, 2, e, **asked), answer)) == expected


@pytest.mark.parametrize("scheme", ["fixed", "adaptive"])
def test_the_floor_follows_the_noise_and_the_confidence(scheme):
    def floor(noise, confidence=0.99, radius=0.15):
        return guarantee(scheme, 4, 2, radius, spikes=6, noise=noise, confidence=confidence).floor

    assert floor(0) < 1e-6 < floor(0.001) < floor(0.01) < floor(0.01, "0.999999")
    assert floor(0.01, radius=0) == pytest.approx(floor(0.01), rel=0.1)
    assert floor(1) is None and floor(None) is None


def test_a_radius_is_found_where_only_middling_starts_have_a_floor():
    known = {"samples": 17, "spikes": 2, "noise": 0.04952}
    assert guarantee("adaptive", 1.3, 1, 0.0001, **known).floor is None
    widest = largest_radius("adaptive", 1.3, 1, **known)
    assert widest >= 0.25 and guarantee("adaptive", 1.3, 1, widest, **known).floor


def test_the_fixed_guarantee_is_for_its_own_gain_and_not_the_default_of_descend():
    assert guarantee_for("fixed", 1, 0, 32, 0.6)

    def error(A):
        end = descend(observe(1, 0, 32), 0.4, 0.001, scheme="fixed", A=A)
        return weighted_error(end.amplitudes, end.locations, 1, 0, 32)

    assert error(1.5) < 1e-12 and error(None) > 0.1


def test_given_spikes_with_given_weights():
    result = guarantee_for("adaptive", [1, 2], [0, 0.125], None, 0.15, psf=SKEWED, noise=0.01)
    same = guarantee("adaptive", 4.1249, 2, 0.15, psf=SKEWED, spikes=2, noise=0.01)
    assert (result.rate, result.floor) == pytest.approx((same.rate, same.floor), rel=1e-3)


@pytest.mark.parametrize(
    ("psf", "cause"),
    [
        (np.arange(65) % 2, "location"),  # τ and τ + 1/2 look alike.
        ([1, 1e-3], "whole circle"),
        ([1, 1, 1, *[0] * 60, 0.01], "μ₄"),
    ],
)
def test_hopeless_weights_are_refused_with_a_reason(psf, cause):
    result = guarantee("adaptive", 0.4 * (len(psf) // 2 + 1), 1, 0.3, psf=psf, spikes=2, noise=0)
    assert not result.converges and result.floor is None and cause in result.reason


def test_a_separation_that_leaves_one_spike_says_so():
    assert "no two fit" in dict(guarantee("adaptive", 17, 1, 0.1, psf=SKEWED).rows())["Spikes"]


def test_progress_rises_to_its_total():
    calls = []
    guarantee(*SET_UP, spikes=3, noise=0.01, progress=lambda *call: calls.append(call))
    assert len(calls) > 2 and calls == sorted(calls) and calls[-1][0] == calls[-1][1]


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"psf": np.zeros(9)}, "all zero"),
        ({"psf": [0, 3, 0]}, "one nonzero"),
        ({"psf": [1e-300, 1e300]}, "dwarfs"),
        ({"psf": [1, np.nan, 1]}, "finite"),
        ({"psf": np.ones(4098)}, "4,097"),
        ({"psf": "flat", "samples": 10**12}, "4,097"),
        ({"psf": "flat"}, "number of samples"),
        ({"psf": np.ones(9), "samples": 11}, "9 weights"),
        ({"spikes": 0}, "spikes"),
        ({"noise": 0.1}, "needs spikes"),
        ({"noise": -1, "spikes": 2}, "negative"),
        ({"noise": 0.1, "spikes": 2, "confidence": 1}, "confidence"),
    ],
)
def test_bad_input(options, cause):
    with pytest.raises(InputError, match=cause):
        guarantee(*SET_UP, **options)


def test_the_command_reads_weights_from_a_file(tmp_path, monkeypatch, capsys):
    np.save(tmp_path / "g.npy", SKEWED)
    line = (
        "--scheme adaptive --separation 4 --dynamic-range 2 --radius 0.15 --spikes 3 --noise 0.01"
    )
    words = ["spiketheory", "guarantee", *line.split(), "--json", "--psf", str(tmp_path / "g.npy")]
    monkeypatch.setattr(sys, "argv", words)
    with pytest.raises(SystemExit, match="0"):
        main()
    shown, result = (
        json.loads(capsys.readouterr().out),
        guarantee(*SET_UP, psf=SKEWED, spikes=3, noise=0.01),
    )
    for key in "rate", "converges", "floor", "constants":
        assert shown[key] == getattr(result, key)
