"""A repaired statement and its check spell their numbers apart. They must be the same numbers."""

import re
from pathlib import Path

import pytest
import sympy as sp

from spiketheory.audit.running import all_claims
from spiketheory.quantities import majorants
from spiketheory.quantities.symbols import q
from spiketheory.repair.hessian import ROUNDED_SUMS
from spiketheory.repair.sharper import FORMS, coupling

PROOF = (Path(__file__).parent.parent / "docs/proof.md").read_text(encoding="utf-8")
POWERS = str.maketrans({power: f"^{i}" for i, power in enumerate("²³⁴⁵⁶⁷⁸", start=2)})


def polynomial(text):
    spelt = re.sub(r"(\d)y", r"\1*y", text.translate(POWERS))
    return sp.sympify(spelt, {"y": majorants.y})


def decimals(text):
    return [sp.Rational(number) for number in re.findall(r"\d+\.\d+", text)]


def test_the_stated_majorants_are_the_checked_ones():
    stated = all_claims()["majorants"].text.split("$")[1::2][-8:]
    checked = [kind(order) for kind in (majorants.plain, majorants.sharp) for order in range(4)]
    assert list(map(polynomial, stated)) == checked


@pytest.mark.parametrize("order", range(4))
def test_the_table_of_the_written_proof_is_the_checked_one(order):
    (row,) = re.findall(rf"^\| {order} \| \$.*", PROOF, re.M)
    checked = [*majorants.parts(order), majorants.plain(order), majorants.sharp(order)]
    assert list(map(polynomial, row.split("$")[1::2])) == checked


def test_the_stated_closed_forms_are_the_checked_ones():
    floor, slope, radius = decimals(FORMS["adaptive"].text)
    assert (floor + slope * coupling, radius) == (FORMS["adaptive"].rate, FORMS["adaptive"].radius)
    _, pull, loss = decimals(FORMS["fixed"].text)
    assert sp.expand(1 - pull * q * (1 - loss * coupling) - FORMS["fixed"].rate) == 0


@pytest.mark.parametrize("scheme", FORMS)
def test_the_written_proof_has_the_same_constants(scheme):
    form = FORMS[scheme]
    result, constants = map(decimals, re.findall(rf"^\| {scheme} \|.*", PROOF, re.M))
    assert set(result[:-2]) == set(decimals(form.text))
    assert constants == list(form[:4])


def test_the_stated_sums_are_the_checked_ones():
    stated = decimals(all_claims()["hessian-interference.constants"].text)
    assert stated[1:] == list(ROUNDED_SUMS.values())
