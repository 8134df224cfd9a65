import pytest

from spiketheory import InputError, claim, identity
from spiketheory.claims.evidence import Evidence, all_of
from spiketheory.claims.judging import Judge, derive
from spiketheory.claims.rules import Rule
from spiketheory.prover.verdicts import Verdict


def judged(id, **checks):
    return Judge({name: claim(name)(check) for name, check in checks.items()}).judge(id)


def given(verdict):
    return lambda: Evidence(Verdict(verdict), ())


@pytest.mark.parametrize("premise", list(Verdict))
def test_a_derivation_is_no_stronger_than_its_premise(premise):
    result = judged("b", a=given(premise), b=lambda: derive("a", by=(Rule.ORDER,)))
    assert result.evidence.verdict == ("derived" if premise.established else "undecided")
    assert result.uses == ("a",)


@pytest.mark.parametrize("premise", ["proved", "derived"])
def test_with_no_rule_the_premise_decides(premise):
    assert judged("b", a=given(premise), b=lambda: derive("a", by=())).evidence.verdict == premise


@pytest.mark.parametrize(
    ("premise", "search", "verdict"),
    [
        ("proved", "tested", "derived"),
        ("proved", "refuted", "refuted"),
        ("proved", "undecided", "undecided"),
        ("refuted", "proved", "undecided"),
    ],
)
def test_a_search_can_overturn_a_derivation_and_never_help_it(premise, search, verdict):
    def check():
        return derive("a", by=(Rule.ORDER,), tried=given(search)())

    assert judged("b", a=given(premise), b=check).evidence.verdict == verdict


def test_a_false_step_does_not_refute_the_conclusion():
    result = judged("a", a=lambda: derive(identity(1, 2), by=(Rule.ORDER,)))
    assert result.evidence.verdict == "undecided"


def test_a_circular_argument_is_undecided():
    result = judged("a", a=lambda: derive("b", by=()), b=lambda: derive("a", by=()))
    assert result.evidence.verdict == "undecided"


@pytest.mark.parametrize("check", [lambda: 1 / 0, lambda: True, lambda: derive("absent", by=())])
def test_a_broken_check_is_undecided(check):
    evidence = judged("a", a=check).evidence
    assert evidence.verdict == "undecided" and "failed" in evidence.notes[0]


def test_a_conjunction_is_as_weak_as_its_weakest_part():
    parts = [
        given(verdict)() for verdict in ("proved", "derived", "tested", "undecided", "refuted")
    ]
    assert [all_of(*parts[: i + 1]).verdict for i in range(5)] == [part.verdict for part in parts]


def test_the_decorator_needs_an_id():
    with pytest.raises(InputError, match="needs an id"):
        claim(given("proved"))
