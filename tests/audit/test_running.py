import json
from dataclasses import replace

import pytest
import sympy as sp

import spiketheory
from spiketheory import InputError, claim, explain, identity, verify
from spiketheory.audit.running import all_claims


def test_every_public_name_loads_and_is_documented():
    assert all(getattr(spiketheory, name).__doc__ for name in spiketheory.__all__)


def test_a_second_run_gives_the_same_results(audit):
    again = verify("theorem-1", "lemma-6", "kernel-curvature")
    assert list(again) == ["theorem-1", "lemma-6", "kernel-curvature"]
    assert all(again[id].to_json() == audit[id].to_json() for id in again)


def test_json_keeps_the_contract(audit):
    keys = {
        "id",
        "label",
        "statement",
        "verdict",
        "uses",
        "cites",
        "trusted",
        "correction",
        "witness",
    }
    for entry in json.loads(json.dumps(audit.to_json(), allow_nan=False))["claims"]:
        assert keys <= set(entry) and "$" not in entry["statement"]
        assert (entry["witness"] is not None) == (entry["verdict"] == "refuted")


def test_a_misspelt_id_gets_the_nearest_ones():
    with pytest.raises(InputError, match=r"nearest: .*lemma-7\.1"):
        verify("Lemma 7")


@pytest.mark.parametrize("place", ["10", "(10)", "eq:simBound1"])
def test_a_place_in_the_paper_gets_its_claims(place):
    with pytest.raises(InputError, match="its claims are kernel-curvature"):
        explain(place)


def test_a_crash_is_undecided_and_stops_nothing_else():
    audit = verify(claim("crashes")(lambda: 1 / 0), "kernel-curvature")
    assert [result.verdict for result in audit.values()] == ["undecided", "proved"]
    assert "ZeroDivisionError" in audit["crashes"].grounds and not audit.passed


def test_a_refuted_correction_fails_the_audit(monkeypatch):
    id = "offset.adaptive.corrected"
    monkeypatch.setitem(all_claims(), id, replace(all_claims()[id], check=lambda: identity(1, 2)))
    assert verify("offset.adaptive").passed and not verify(id).passed


def test_a_claim_of_ones_own_is_judged_and_not_kept():
    @claim("mine")
    def mine():
        """<b>$x = x$</b>"""
        return identity(sp.Symbol("x"), sp.Symbol("x"))

    result = verify(mine)["mine"]
    assert result.verdict == "proved" and "mine" not in all_claims()
    assert "<b>" not in result._repr_markdown_()
    with pytest.raises(InputError, match="already"):
        verify(claim("lemma-6")(mine.check))


def test_explain_looks_both_ways(audit):
    explanation = explain("lemma-5.3")
    assert explanation.corrected.verdict == "derived" and "lemma-7.2" in explanation.cited_by
    explanation = explain("own-term")
    assert explanation.used_by == [id for id in audit if "own-term" in audit[id].uses]
    assert "fourth-moment" in explanation.to_json()["beneath"]
    assert "mean value theorem" in explanation._repr_markdown_()
