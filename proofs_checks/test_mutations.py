"""The checks can fail: each formula and each bound is spoilt, and each mutant must be caught."""

from dataclasses import replace

import numpy as np
import pytest
import sympy as sp

from proofs_checks.test_verdicts import PINNED
from spiketheory.audit.running import all_claims
from spiketheory.claims.bounds import Bound
from spiketheory.claims.evidence import Evidence
from spiketheory.claims.judging import Judge
from spiketheory.claims.relations import Relation, number_at_most
from spiketheory.claims.search import THOROUGH, attack, worst_case
from spiketheory.prover.verdicts import Verdict

FORMULAS = [
    "autocorrelation",
    "sample-weights.corrected",
    "kernel-closed-form",
    "kernel-curvature",
    "sample-ratio",
    "gradient.amplitude",
    "gradient.location",
    "hessian-block.amplitudes",
    "hessian-block.mixed",
    "hessian-block.transposed",
    "hessian-block.locations",
    "proof-1.rate.2",
    "block-primitive",
    "block-sum",
    "sinc-derivatives",
    "step-formula",
    *(id for id in PINNED["proved"] if id.startswith(("kernel-derivative", "constant-formula"))),
    *(f"kernel-bound.{order}" for order in (0, 1, 3)),
    *(f"summation.{order}.substituted" for order in range(3)),
    *(f"summation.{order}.regrouped" for order in (2, 3)),
]
NUMBERS = [id for id in PINNED["proved"] if id.startswith("constant.")]
SURVIVORS = [
    *(f"lemma-5.{part}" for part in (0, 1, 2, "3.corrected")),
    "lemma-6",
    "lemma-7.1.corrected",
    "lemma-7.2.corrected",
    "theorem-1.corrected",
    "theorem-2",
    "theorem-3.corrected",
    "theorem-4",
]


def mutants(node):
    """The expression with one coefficient, exponent or sign changed, in every way in turn."""
    if node.is_Rational:
        yield node + 1 if node != -1 else node - 1
        yield -node
    for index, part in enumerate(node.args):
        # A term or a factor with no number in sight still has a sign, a coefficient and a power.
        unseen = [-part, 2 * part] if node.is_Add else [part**2] if node.is_Mul else []
        for changed in (*mutants(part), *([] if part.is_Rational else unseen)):
            yield node.func(*node.args[:index], changed, *node.args[index + 1 :])


def same_function(first, second):
    """sin²(−x) is sin²(x): such a mutant is no change. Judged by mpmath, apart from the prover."""
    symbols = sorted(first.free_symbols | second.free_symbols, key=str)
    point = {
        x: 5 + i if x.is_integer else sp.Rational(3 + i, 17) + (0 if x.is_real else sp.I / (3 + i))
        for i, x in enumerate(symbols)
    }
    one, other = (complex(side.evalf(30, subs=point)) for side in (first, second))
    return abs(one - other) <= 1e-13 * abs(one)


def exactly(value):
    if np.ndim(value):
        return [exactly(entry) for entry in value]
    return sp.Rational(complex(value).real) + sp.I * sp.Rational(complex(value).imag)


@pytest.mark.parametrize("id", FORMULAS)
def test_every_mutant_of_a_formula_is_caught(audit, id):
    relations = [x for x in audit[id].evidence.subjects if isinstance(x, Relation)]
    caught = 0
    # The first identity of the closed form is our own telescoping sum, which is not printed.
    for relation in (x for x in relations[id == "kernel-closed-form" :] if x.relation == "=="):
        stated = relation.right
        for mutant in dict.fromkeys([-stated, 2 * stated, *mutants(stated)]):
            if not mutant.has(sp.zoo, sp.nan) and not same_function(stated, mutant):
                assert replace(relation, right=mutant).exact_proof() is None, mutant
                caught += 1
    assert caught >= 5


@pytest.mark.parametrize("id", ["kernel-curvature", "kernel-derivative.3", "constant-formula.1"])
def test_a_mutant_is_refuted_with_a_witness(audit, id):
    relation = [x for x in audit[id].evidence.subjects if x.relation == "=="][-1]
    evidence = replace(relation, right=relation.right * (1 + sp.Rational(1, 10**40))).settle()
    assert evidence.verdict == "refuted" and evidence.witness


@pytest.mark.parametrize("id", NUMBERS)
def test_a_printed_number_pushed_just_past_its_value_is_caught(audit, id):
    (relation,) = audit[id].evidence.subjects
    value, hair = sp.Rational(str(relation.left.evalf(50))), sp.Rational(1, 10**40)
    assert number_at_most(relation.left, value - hair).verdict == "refuted"
    assert number_at_most(relation.left, value + hair).verdict == "proved"


@pytest.mark.parametrize("id", SURVIVORS)
def test_a_bound_pushed_just_past_what_is_attained_is_refuted(audit, id):
    bound = next(x for x in audit[id].evidence.subjects if isinstance(x, Bound))
    worst = worst_case(bound, THOROUGH)
    factor = sp.Rational(int(np.floor(999 * worst.ratio)), 1000)
    hint = {name: exactly(value) for name, value in worst.inputs.items()}

    def tightened(instances):
        return instances.value(bound.right) * instances.value(factor)

    assert attack(bound.family, bound.left, tightened, hint=hint).verdict == "refuted"


@pytest.mark.parametrize("verdict", [Verdict.REFUTED, Verdict.TESTED, Verdict.UNDECIDED])
def test_a_theorem_falls_with_its_deepest_premise(verdict):
    claims = dict(all_claims())
    claims["fourth-moment"] = replace(claims["fourth-moment"], check=lambda: Evidence(verdict, ()))
    assert Judge(claims).judge("lemma-7.1.corrected").evidence.verdict == "undecided"
