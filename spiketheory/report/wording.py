"""The report's fixed sentences, shared by its three formats. None states a finding."""

from spiketheory.claims.claims import Weight
from spiketheory.paper.labels import AUTHORS, EDITION, TITLE
from spiketheory.prover.verdicts import Verdict

SCOPE = (
    f"These findings concern the {EDITION} of “{TITLE}” by {AUTHORS}, and follow its numbering. "
    "Other versions may differ, and may already correct what is listed here.",
    "A check is only as good as its transcription. Each claim is restated here in shorter "
    "notation, so please compare it with the paper before relying on its verdict. A statement and "
    "its printed proof are judged separately: a theorem can stand though its proof fails.",
)

VERDICTS = {
    Verdict.PROVED: "An exact identity or a ball-arithmetic enclosure covers the whole domain.",
    Verdict.DERIVED: "A written argument. Its computations are checked by machine; the steps "
    "between them are named textbook rules, which are trusted.",
    Verdict.TESTED: "A seeded adversarial search found no counterexample. This is not a proof.",
    Verdict.REFUTED: "An exact witness meets the hypotheses and breaks the conclusion, both "
    "confirmed in ball arithmetic.",
    Verdict.UNDECIDED: "None of these was reached within the budget.",
}

WEIGHTS = {
    Weight.FALSE_STATEMENT: (
        "False statements",
        "Results that do not hold as printed, so that the statement itself has to change.",
    ),
    Weight.GAP: (
        "Gaps in proofs",
        "Steps that do not hold as printed, so that the argument has to change.",
    ),
    Weight.SLIP: ("Slips of the pen", "Local errors that a small change to the line puts right."),
}
UNWEIGHED = ("Other refuted claims", "Claims that fail, and that we have not given a weight.")

WITNESSES = (
    "A witness gives exact inputs and the two sides there, rounded. For an inequality, the side "
    "that is claimed to be the smaller comes first. For a convergence theorem, $a$ and $τ$ are the "
    "start, and the sides are the first step's factor and the claimed rate. A position is the "
    "share of the way along the segment from $θ*$ to $θ_k$."
)
MISPRINTS = "These cannot be read literally, so no check judges them. We read them as follows."
