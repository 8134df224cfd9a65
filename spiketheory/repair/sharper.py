"""The one-step theorem in closed form, with rounded constants that a person can cite."""

from dataclasses import replace
from typing import NamedTuple

import sympy as sp
from sympy import Rational, oo

from spiketheory.claims.evidence import Evidence, all_of
from spiketheory.claims.judging import derive
from spiketheory.claims.relations import identity, inequality
from spiketheory.claims.rules import Rule
from spiketheory.claims.search import THOROUGH, attack
from spiketheory.paper.catalogue import claim
from spiketheory.paper.hypotheses import CONVERGENCE, SCHEMES
from spiketheory.quantities import printed, rates
from spiketheory.quantities.rates import T
from spiketheory.quantities.symbols import X_star, epsilon, kappa, q
from spiketheory.repair.one_step import WHERE
from spiketheory.repair.sums import apart, worst_interference

coupling = sp.Symbol("z", nonnegative=True)  # κ/X*²


class ClosedForm(NamedTuple):
    radius: sp.Expr
    least_separation: sp.Expr  # implied by a rate below 1
    amplitude: sp.Expr  # bounds α²(T₀ + T₁)
    location: sp.Expr  # bounds α²(T₁ + T₂)
    rate: sp.Expr
    text: str


FORMS = {
    "adaptive": ClosedForm(
        radius=Rational("0.184"),
        least_separation=Rational("1.71"),
        amplitude=Rational("0.95"),
        location=Rational("1.86"),
        rate=Rational("0.226") + Rational("2.28") * coupling,
        text="""Let $n ≥ 2$ and $ρ = 0.226 + 2.28 κ/X*² < 1$. From a start with $ε₀ ≤ 0.184$, the
        adaptive scheme has $ε_k ≤ ρ^k ε₀$.""",
    ),
    "fixed": ClosedForm(
        radius=Rational("0.5"),
        least_separation=Rational("1.77"),
        amplitude=Rational("1.24"),
        location=Rational("2.45"),
        rate=1 - Rational("0.45") * q * (1 - Rational("3.15") * coupling),
        text="""Let $n ≥ 2$, $A ≥ 1.5‖a*‖∞$ and $ρ = 1 − 0.45 (a*_min/A)²(1 − 3.15 κ/X*²) < 1$. From
        a start with $ε₀ ≤ 1/2$, the fixed scheme has $ε_k ≤ ρ^k ε₀$.""",
    ),
}
_Q = {q: (0, Rational(4, 9))}


def _closed_form(scheme: str) -> None:
    form, name, where = FORMS[scheme], f"sharper-theorem.{scheme}", WHERE[scheme]
    (limit,) = sp.solve((form.rate - 1).subs(q, 1), coupling)
    rate = form.rate.subs(coupling, kappa / X_star**2)
    radius, least, amplitude, location = map(float, form[:4])

    @claim(
        f"{name}.constants",
        where,
        f"""At $ε = {radius}$ and $α = {least}$, $α > 2σε$, $α²(T₀ + T₁) ≤ {amplitude}$ and
        $α²(T₁ + T₂) ≤ {location}$.""",
    )
    def constants() -> Evidence:
        worst = worst_interference(form.least_separation, form.radius)
        return all_of(
            apart(form.least_separation, form.radius),
            inequality(worst[T[0]] + worst[T[1]], form.amplitude),
            inequality(worst[T[1]] + worst[T[2]], form.location),
        )

    @claim(
        f"{name}.rounding",
        where,
        f"""The closed-form $ρ$ is below 1 only if $X* ≥ {least}$. Then, with those constants, it is
        at least both rates of the one-step theorem.""",
    )
    def rounding() -> Evidence:
        def bounded(formula: sp.Expr, first: int, constant: sp.Expr) -> sp.Expr:
            sums = {T[first]: constant * coupling / kappa, T[first + 1]: 0, epsilon: form.radius}
            return sp.expand(formula.xreplace(sums))

        ranges = {**_Q, coupling: (0, limit)}
        return all_of(
            identity(form.rate.subs(coupling, limit), 1),
            inequality(0, form.rate.diff(coupling), _Q),
            inequality(form.least_separation**2, 1 / limit),
            inequality(bounded(rates.AMPLITUDE_RATE, 0, form.amplitude), form.rate, ranges),
            inequality(bounded(rates.LOCATION_RATES[scheme], 1, form.location), form.rate, ranges),
        )

    @claim(name, where, form.text)
    def theorem() -> Evidence:
        gain = CONVERGENCE[scheme].conditions[:1] if scheme == "fixed" else ()
        family = replace(
            CONVERGENCE[scheme],
            conditions=(*gain, (rate, "<", 1), (epsilon, "<=", form.radius)),
            least_separation=sp.sqrt(kappa / limit),
            radii=(0.001, radius),
            spread=10,
        )
        return derive(
            f"one-step-theorem.{scheme}",
            "interference.monotone",
            f"{name}.constants",
            f"{name}.rounding",
            by=(Rule.ORDER,),
            tried=attack(family, lambda z: z.contraction(scheme), rate, effort=THOROUGH),
        )

    @claim(
        f"{name}.implies-printed",
        where,
        "The closed form's radius is at least the paper's, and its rate is at most the paper's.",
    )
    def implies_printed() -> Evidence:
        ranges = {**_Q, kappa: (1, oo), X_star: (0, oo)}
        return all_of(
            inequality(printed.SCHEMES[scheme].radius, form.radius),
            inequality(rate, printed.RATES[scheme], ranges),
        )


for _scheme in SCHEMES:
    _closed_form(_scheme)
