"""Every number that the paper evaluates, against an enclosure of its formula."""

from sympy import Rational

from spiketheory.claims.evidence import Evidence, all_of
from spiketheory.claims.relations import identity, number_at_most
from spiketheory.paper.catalogue import claim, slip
from spiketheory.paper.hypotheses import SCHEMES
from spiketheory.quantities import printed
from spiketheory.quantities.chain import constant_expressions

NAMES = {
    "C1": "C₁",
    "C2": "C₂",
    "C3": "C₃",
    "K_Delta": "K_Δ",
    "K_a": "K_a",
    "K_tau": "K_τ",
    "K_theta": "K_θ",
}
_COEFFICIENTS = {"fixed": "9(4K_Δ + K_θ/2)", "adaptive": "(4K_Δ + K_θ(1 − √(2/3)))/2"}
_PLACES = {
    "fixed": (*["before (80)"] * 3, "(38a)", "(81a)", "(81b)", "(84)", "(18)"),
    "adaptive": (*["before (94)"] * 3, "(45a)", "(95a)", "(95b)", "(98)", "(24)"),
}
_BETA = Rational("1.2")


def number_id(scheme: str, name: str) -> str:
    return f"constant.{scheme}.{name.lower().replace('_', '-')}"


def _printed_number(scheme: str, name: str, where: str) -> None:
    setting = f"$α = {float(printed.SCHEMES[scheme].alpha)}$ and "
    setting += "$β = 0$" if name == "K_Delta" else "$β = α/4$"
    bound = f"{NAMES.get(name, _COEFFICIENTS[scheme])} ≤ {printed.SCHEMES[scheme].numbers[name]}"

    text = f"By the printed formulas at {setting}, ${bound}$."
    if name in ("C3", "K_tau", "K_theta", "coefficient"):
        text += " This is the arithmetic alone: the printed formula for $C₃$ is too small."

    @claim(number_id(scheme, name), where, text)
    def number() -> Evidence:
        return number_at_most(constant_expressions(scheme)[name], printed.number(scheme, name))


for _scheme in SCHEMES:
    for _name, _where in zip(printed.SCHEMES[_scheme].numbers, _PLACES[_scheme], strict=True):
        _printed_number(_scheme, _name, _where)


@claim("constant.fixed.k-delta.appendix", "after (76)")
def looser_k_delta() -> Evidence:
    """At $α = 16.5$, $K_Δ ≤ 2.32$. This holds, though (38) needs the sharper 2.13."""
    return number_at_most(constant_expressions("fixed")["K_Delta"], Rational("2.32"))


@claim("offset.fixed", "before (80)")
def fixed_offset() -> Evidence:
    """At $α = 16.5$, $β = α/4 = 4.125$."""
    return identity(printed.SCHEMES["fixed"].alpha / 4, Rational("4.125"))


@claim(
    "offset.adaptive",
    "before (94)",
    flaw=slip(
        "1.2 is $4.7/4 = 1.175$, rounded. The printed constants hold at 1.175 and fail at 1.2.",
        "offset.adaptive.corrected",
    ),
)
def adaptive_offset() -> Evidence:
    """At $α = 4.7$, $β = α/4 = 1.2$."""
    return identity(printed.SCHEMES["adaptive"].alpha / 4, _BETA)


@claim("offset.adaptive.corrected", "before (94)")
def adaptive_offset_corrected() -> Evidence:
    """At $α = 4.7$, $β = α/4 = 1.175$."""
    return identity(printed.SCHEMES["adaptive"].alpha / 4, Rational("1.175"))


@claim(
    "offset.adaptive.constants",
    "before (94)",
    flaw=slip(
        "All three bounds fail at $β = 1.2$, and hold at $β = 1.175$.",
        number_id("adaptive", "C3"),
        source="offset.adaptive",
    ),
)
def constants_at_printed_offset() -> Evidence:
    """At $α = 4.7$ and $β = 1.2$, $C₁ ≤ 3.24$, $C₂ ≤ 22.90$ and $C₃ ≤ 105.55$."""
    values = constant_expressions("adaptive", beta="1.2")
    names = "C3", "C2", "C1"
    return all_of(*(number_at_most(values[x], printed.number("adaptive", x)) for x in names))
