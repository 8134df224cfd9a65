"""The findings that every format reports: what stands, what falls, and the errata by weight."""

import re
from dataclasses import dataclass

from spiketheory.audit.results import HEADLINES, Audit, Result
from spiketheory.audit.summary import is_false_statement, refuted_citations
from spiketheory.claims.claims import Weight
from spiketheory.prover.verdicts import Verdict, Witness
from spiketheory.report import wording

_SYMBOLS = {
    "alpha": "α",
    "beta": "β",
    "epsilon": "ε",
    "kappa": "κ",
    "tau": "τ",
    "Delta": "Δ",
    "a_star": "a*",
    "tau_star": "τ*",
    "X_star": "X*",
}


@dataclass(frozen=True)
class Erratum:
    number: int
    result: Result
    corrected: Result | None
    inheritors: list[Result]

    @property
    def why(self) -> str:
        return self.result.flaw.why if self.result.flaw else ""


@dataclass(frozen=True)
class Group:
    title: str
    meaning: str
    errata: list[Erratum]


@dataclass(frozen=True)
class Headline:
    """A lemma or a theorem, with the refuted claims that its printed proof rests on."""

    result: Result
    corrected: Result | None
    refuted_premises: list[Result]

    @property
    def remark(self) -> str:
        if self.corrected:
            verdict = self.corrected.verdict
            return f"The corrected form {'holds' if verdict.established else 'is ' + verdict}."
        if not self.result.verdict.established or not self.refuted_premises:
            return ""
        if any(map(is_false_statement, self.refuted_premises)):
            return "Its printed proof rests on a false statement, and ours goes round it."
        return "Its printed proof has steps that need repair."


def grouped_errata(audit: Audit) -> list[Group]:
    """Every refuted claim appears once: as an erratum, or under the one that it inherits."""
    rank = {id: index for index, id in enumerate(HEADLINES)}
    roots = {
        wording.WEIGHTS[weight]: sorted(
            audit.errata(weight), key=lambda r: rank.get(r.id, len(rank))
        )
        for weight in Weight
    }
    placed = {
        result.id
        for results in roots.values()
        for root in results
        for result in (root, *_heirs(audit, root))
    }
    refuted = (result for result in audit.values() if result.verdict is Verdict.REFUTED)
    others = [result for result in refuted if result.id not in placed]
    groups, count = [], 0
    for (title, meaning), results in (*roots.items(), (wording.UNWEIGHED, others)):
        errata = [
            Erratum(n, r, _corrected(audit, r), _heirs(audit, r) if r.id in placed else [])
            for n, r in enumerate(results, start=count + 1)
        ]
        count += len(errata)
        if errata:
            groups.append(Group(title, meaning, errata))
    return groups


def headlines(audit: Audit) -> list[Headline]:
    """The lemmas and theorems, and any other statement that is false."""
    ids = dict.fromkeys([*HEADLINES, *(r.id for r in audit.errata(Weight.FALSE_STATEMENT))])
    return [
        Headline(result, _corrected(audit, result), refuted_citations(audit, result))
        for result in (audit[id] for id in ids)
    ]


def place_title(where: str) -> str:
    """A place in the paper, fit to begin a heading."""
    return f"Equation {where}" if where.startswith("(") else where[:1].upper() + where[1:]


def witness_text(witness: Witness) -> str:
    """A sentence with `$…$` formulas."""
    inputs = []
    for name, value in witness.inputs.items():
        shown = (
            number_text(value)
            if isinstance(value, str)
            else f"({', '.join(map(number_text, value))})"
        )
        symbol = _SYMBOLS.get(name, name)
        inputs.append(
            f"{name} ${shown}$" if re.match("[a-z]{2}", symbol) else f"${symbol} = {shown}$"
        )
    sides = f"two sides are ${number_text(witness.left)}$ and ${number_text(witness.right)}$."
    return f"At {', '.join(inputs)}, the {sides}" if inputs else f"The {sides}"


def number_text(sympy: str) -> str:
    """A number as SymPy prints it, in the notation of the statements."""
    text = re.sub(r"e\+?(-?)0*(\d+)", r" × 10^{\1\2}", sympy)
    for old, new in (("**", "^"), ("*I", "i"), ("I", "i"), ("*", "·"), ("sqrt", "√"), ("pi", "π")):
        text = text.replace(old, new)
    return text


def _corrected(audit: Audit, result: Result) -> Result | None:
    return audit[result.correction] if result.correction else None


def _heirs(audit: Audit, result: Result) -> list[Result]:
    return [x for heir in audit.inheritors(result.id) for x in (heir, *_heirs(audit, heir))]
