"""The files in Goals/: what Coq must prove, written from the claims that `verify` shows."""

import textwrap
from itertools import groupby

from proofs_checks.coq.numpy_values import comparisons
from proofs_checks.coq.translation import (
    GLUE,
    Proposition,
    Translator,
    equals_its_formula,
    translated,
)
from spiketheory.audit.formal import THEOREMS, is_negation
from spiketheory.audit.running import all_claims
from spiketheory.claims.statement import Statement
from spiketheory.guarantees.one_step import Arithmetic, Step
from spiketheory.prover.operations import exp, maximum, pi, sqrt, variable
from spiketheory.quantities import fejer, majorants, matrices, spikes

WIDTH = 100


def statement_name(id: str) -> str:
    return id.replace("-", "_").replace(".", "_") + "_statement"


def _lines(text: str, indent: int = 2) -> str:
    margin = " " * indent
    return textwrap.fill(
        text,
        WIDTH,
        initial_indent=margin,
        subsequent_indent=margin + "  ",
        break_long_words=False,
        break_on_hyphens=False,
    ).replace(GLUE, " ")


def _comment(text: str) -> str:
    return _lines("(* " + text.replace("*", "⋆").replace('"', "'") + GLUE + "*)", 0)


def _definition(name: str, proposition: Proposition, *, met: bool = False) -> str:
    """The proposition, or with `met` that something meets its hypotheses."""
    groups = groupby(proposition.variables.items(), key=lambda item: item[1])
    binders = " ".join(f"({' '.join(x for x, _ in group)} : {kind})" for kind, group in groups)
    lines = [f"{'exists' if met else 'forall'} {binders},"] * bool(binders)
    lines += [f"let {x} := {value} in" for x, value in proposition.names.items()]
    then = " /\\" if met else " ->"
    given = [then.join(f" {x}" for x in proposition.setting)[1:]] * bool(proposition.setting)
    lines += [x + then for x in (*given, *proposition.hypotheses)]
    lines += [] if met else [x + " /\\" for x in proposition.conclusions]
    lines[-1] = lines[-1].removesuffix(" /\\") + "."
    return "\n".join([f"Definition {name} :=", *map(_lines, lines)])


def _file(purpose: str, imports: str, parts: list[str]) -> str:
    head = _comment(f"{purpose} Written by `make goals`: do not edit.")
    return "\n\n".join([f"{head}\nFrom SpikeTheory Require Export {imports}.", *parts]) + "\n"


def _statement(id: str) -> Statement:
    says = all_claims()[id].says
    if not isinstance(says, Statement):
        raise TypeError(f"{id} is stated in words, so no goal can be made from it")
    return says


def statements() -> str:
    """A statement that stands covers a single spike too. A false one must fail with two or more."""
    parts = [
        _comment(f"{id}: {all_claims()[id].statement}")
        + "\n"
        + _definition(statement_name(id), translated(_statement(id), 1 + is_negation(id)))
        for id in THEOREMS
    ]
    return _file("The claims, as `spiketheory verify` states them.", "Definitions", parts)


def instance_goals() -> dict[str, Proposition]:
    standing = {id: translated(_statement(id), 2) for id in THEOREMS if not is_negation(id)}
    return {f"{THEOREMS[id]}_applies": x for id, x in standing.items() if "r" in x.variables}


def instances() -> str:
    parts = [_definition(f"{x}_statement", y, met=True) for x, y in instance_goals().items()]
    return _file("Two or more spikes meet each theorem's hypotheses.", "Definitions", parts)


def formula_goals() -> dict[str, Proposition]:
    spacing, slack = variable("h"), variable("b")
    sums = [majorants.sharp_sum(order, spacing, slack) for order in majorants.ORDERS]
    sizes = [fejer.s, spikes.a_min, spikes.a_max]
    distances = [spikes.amplitude_distance, spikes.location_distance]
    return {
        "sizes_formula": equals_its_formula(sizes + distances),
        "error_formula": equals_its_formula([spikes.epsilon]),
        "residual_formula": equals_its_formula([spikes.THETA.residual(x) for x in range(3)]),
        "loss_formula": equals_its_formula([spikes.loss]),
        "gram_formula": equals_its_formula([matrices.GRAM_DEVIATION.norm]),
        "hessian_formula": equals_its_formula([matrices.HESSIAN_DEVIATION.norm]),
        "line_sum_formula": equals_its_formula(sums, [slack >= 0, slack < spacing]),
    }


def formulas() -> str:
    parts = [_definition(f"{x}_statement", y) for x, y in formula_goals().items()]
    purpose = "Where Definitions.v and Python both define a quantity, they define the same."
    return _file(purpose, "Tools.Series", parts)


ANY_WEIGHTS = """\
Definition box_step_hypotheses (N : nat) (g : nat -> C) (r : nat) (truth theta : spikes)
    (noise : nat -> C) (a_min kappa B U lambda S0 S1 eta m3 : R) :=
  two_nonzero N g /\\ 0 < a_min /\\
  (forall j, (j < r)%nat -> a_min <= Cmod (amplitude truth j) <= kappa * a_min) /\\
  0 < B < 1 /\\ 0 < U /\\ 0 <= lambda <= 1 /\\ 0 <= S0 /\\ 0 <= S1 /\\ 0 <= eta /\\ 0 <= m3 /\\
  in_box N g r truth theta (lambda * B) (lambda * U) /\\
  neighbours_within N g r truth theta (lambda * B) 0 (lambda * S0) /\\
  neighbours_within N g r truth theta (lambda * B) 1 (lambda * S1) /\\
  noise_within N g r truth theta noise 0 (lambda * eta) /\\
  noise_within N g r truth theta noise 1 (lambda * eta) /\\
  skew_within N g U m3.

Definition box_step_statement := forall N g r truth theta noise a_min kappa B U lambda S0 S1 eta m3,
  box_step_hypotheses N g r truth theta noise a_min kappa B U lambda S0 S1 eta m3 ->
  let mu4 := unit_moment N g 4 in
{names}
  let leads_to method rho_u := in_box N g r truth (any_step N g r truth noise method theta)
    (lambda * rho_b * B) (lambda * rho_u * U) in
  (0 <= phi -> leads_to Adaptive adaptive_rate) /\\
  forall A, (1 + B) * (kappa * a_min) ^ 2 <= A ^ 2 ->
    (forall q, 0 <= q <= a_min ^ 2 / A ^ 2 -> leads_to (Fixed A) (fixed_rate q)) /\\
    (0 <= weakest_leads -> leads_to (Fixed A) (weakest_rate (a_min ^ 2 / A ^ 2))).

Definition box_step_applies_statement :=
  exists N g r truth theta noise a_min kappa B U lambda S0 S1 eta m3,
  box_step_hypotheses N g r truth theta noise a_min kappa B U lambda S0 S1 eta m3 /\\
  let mu4 := unit_moment N g 4 in
{names}
  (2 <= r)%nat /\\ 0 <= phi /\\ 0 <= weakest_leads."""


def any_weights() -> str:
    """The rates are those that `guarantee` evaluates, by its own code."""
    unknowns = "B U kappa S0 S1 eta mu4 m3 q"
    B, U, kappa, S0, S1, eta, mu4, m3, q = map(variable, unknowns.split())
    in_terms = Arithmetic(sqrt, exp, maximum, lambda: pi)
    step = Step(B, U, (kappa * S0, kappa * S1), eta, mu4, m3, in_terms)
    formulas = {
        "phi": step.slope,
        "rho_b": step.amplitude_rate,
        "adaptive_rate": step.adaptive_rate,
        "fixed_rate q": step.fixed_rate(q),
        "weakest_leads": step.weakest_leads,
        "weakest_rate q": step.weakest_rate(q),
    }
    names = (_lines(f"let {x} := {Translator().real(y).text} in") for x, y in formulas.items())
    purpose = "The one-step theorem for any weights, with the rates that `guarantee` evaluates."
    return _file(purpose, "AnyWeights.Model", [ANY_WEIGHTS.format(names="\n".join(names))])


def agreement() -> str:
    parts = [
        _definition(f"{name}_statement", Proposition({}, {}, [], [], bounds))
        for name, bounds in comparisons().items()
    ]
    purpose = "The definitions give the values that the package computes in NumPy."
    return _file(purpose, "AnyWeights.Model Numerics.Listed", parts)


def generated() -> dict[str, str]:
    return {
        "Goals/Statements.v": statements(),
        "Goals/Instances.v": instances(),
        "Goals/Formulas.v": formulas(),
        "Goals/AnyWeights.v": any_weights(),
        "Goals/Agreement.v": agreement(),
    }
