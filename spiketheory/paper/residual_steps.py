"""Appendix B, steps 2 and 3 for both schemes: (77) to (83) and (91) to (97)."""

from itertools import pairwise

import sympy as sp
from sympy import I, conjugate, oo

from spiketheory.claims.arrays import Array, larger, largest
from spiketheory.claims.bounds import Term
from spiketheory.claims.evidence import Evidence, all_of
from spiketheory.claims.judging import derive
from spiketheory.claims.relations import identity, inequality
from spiketheory.claims.rules import Rule
from spiketheory.claims.search import THOROUGH, attack
from spiketheory.paper.catalogue import gap, slip
from spiketheory.paper.gram_steps import DIAGONAL, WITH_P, ascending, claim, equation
from spiketheory.paper.hypotheses import HESSIAN, OWN_TERM, SCALARS, SCHEMES, at_truth
from spiketheory.paper.induction import hessian_deviation
from spiketheory.quantities import matrices, printed
from spiketheory.quantities.chain import constant_expressions
from spiketheory.quantities.matrices import norm
from spiketheory.quantities.scene import Scene
from spiketheory.quantities.symbols import (
    X,
    X_star,
    amplitude_error,
    epsilon,
    kappa,
    location_error,
    offset,
    s,
    sigma,
)

WEIGHT = {"fixed": 1 + epsilon, "adaptive": 1 / (1 - epsilon) ** 2}
WEIGHT_TEXT = {"fixed": "(1 + ε)", "adaptive": "(1 − ε)⁻²"}
ERRORS = "With $x = ‖a − a*‖∞/‖a*‖∞$ and $y = s‖τ_k − τ*‖∞$, "
_OWN_TERM_IS_MISSING = "It rests on Lemma 7, which leaves out a spike's own term."


def residual_norm(scheme: str) -> Term:
    return lambda z: norm(matrices.scaled_e(z, scheme))


def coupled(scheme: str, amplitude: sp.Expr, location: sp.Expr) -> sp.Expr:
    """The shape of the bounds (79), (80), (93) and (94)."""
    return (amplitude * amplitude_error + location * location_error) * kappa / X**2 * WEIGHT[scheme]


def _with_sigma(scheme: str, c: list[sp.Expr]) -> sp.Expr:
    return coupled(scheme, c[1] * sigma + c[2] * sigma**2, c[2] * sigma**2 + c[3] * sigma**3)


def _combined(scheme: str, delta: sp.Expr, amplitude: sp.Expr, location: sp.Expr) -> list[sp.Expr]:
    """The right sides of (83) or (97), line by line."""
    first = amplitude * amplitude_error + location * location_error
    second = (amplitude + location) * epsilon
    if scheme == "fixed":
        brackets, factor = [delta + first, delta + second], (1 + epsilon) ** 2
    else:
        grown = delta * (1 + epsilon)
        brackets = [grown + first, grown + second, delta + (delta + amplitude + location) * epsilon]
        factor = WEIGHT[scheme]
    lines = [bracket / X**2 for bracket in brackets] + [brackets[-1] * 4 / X_star**2]
    theta = printed.k_theta(scheme, delta, amplitude, location)
    last = printed.hessian_bound(scheme, delta, theta)
    return [DIAGONAL[scheme] + line * kappa * factor for line in lines] + [last]


def _residual_steps(scheme: str) -> None:
    name, with_p, weight = f"residual-step.{scheme}", WITH_P[scheme], WEIGHT_TEXT[scheme]
    a_star, field, second = sp.symbols("a_star E_1 E_2")
    p = sp.Symbol("p", positive=True)
    scaled = sp.diag(1 / a_star, p / s) * sp.Matrix([[0, field], [conjugate(field), second]])
    scaled *= sp.diag(a_star, 1 / s)

    @claim(
        f"{name}.product",
        f"({equation(scheme, 77)})",
        with_p + "the lower left block of $S P E S⁻¹$ is $diag(p a*)^H E₁/s$.",
        flaw=slip(
            "The lower left block is the complex conjugate of the printed one. "
            "Only moduli are used afterwards.",
            f"{name}.product.corrected",
            source=None if scheme == "fixed" else "residual-step.fixed.product",
        ),
    )
    def product() -> Evidence:
        stated = conjugate(p * a_star) * field / s
        return identity(scaled[1, 0] * s / p, stated * s / p, hint={a_star: I, field: 1})

    @claim(
        f"{name}.product.corrected",
        f"({equation(scheme, 77)})",
        with_p
        + """the blocks of $S P E S⁻¹$ are $0$, $diag(1/a*)E₁/s$, $diag(p a*)E₁^H/s$ and
        $diag(p)E₂/s²$.""",
    )
    def product_corrected() -> Evidence:
        stated = 0, field / (a_star * s), p * a_star * conjugate(field) / s, p * second / s**2
        return all_of(*(identity(x, y) for x, y in zip(scaled, stated, strict=True)))

    @claim(
        f"{name}.norms",
        f"({equation(scheme, 78)})",
        with_p
        + f"""$‖S P E S⁻¹‖∞ ≤ max_j max(1/|a*_j|, p_j|a*_j|)|Y₁| + max_j p_j|a_j||Y₂| ≤
        {weight}(max_j |Y₁| + max_j |Y₂|)/a*_min$.""",
    )
    def norms() -> Evidence:
        def middle(z: Scene) -> Array:
            step, true = z.step_size(scheme), abs(z.a_star)
            first = largest(larger(1 / true, step * true) * abs(z.field(1)))
            return first + largest(step * abs(z.a) * abs(z.field(2)))

        def last(z: Scene) -> Array:
            fields = largest(abs(z.field(1))) + largest(abs(z.field(2)))
            return z.value(WEIGHT[scheme]) / z.a_min * fields

        weights = [f"gram-step.{scheme}.rows"]
        weights += ["gram-step.adaptive.maxima.corrected"] if scheme == "adaptive" else []
        return derive(
            f"{name}.product.corrected",
            *weights,
            by=(Rule.ROW_SUMS, Rule.ORDER),
            tried=ascending(scheme, residual_norm(scheme), middle, last),
        )

    def refuted_by_own_term(id: str, number: int, text: str, bound: Term) -> None:
        @claim(
            f"{name}.{id}",
            f"({equation(scheme, number)})",
            f"{ERRORS}$‖S P E S⁻¹‖∞ ≤ ({text}){weight}κ/X²$.",
            cites=("lemma-7.1", "lemma-7.2"),
            flaw=gap(_OWN_TERM_IS_MISSING, f"{name}.bound.corrected", source="lemma-7.1"),
        )
        def step() -> Evidence:
            hint = {x: value for x, value in OWN_TERM.items() if x != "A" or scheme == "fixed"}
            return attack(HESSIAN[scheme], residual_norm(scheme), bound, hint=hint)

    @claim(
        f"{name}.offset",
        f"before ({equation(scheme, 80)})",
        "Lemma 7 may be used with $β = α/4$: $ε < 1$ gives $(n + 1)‖τ − τ*‖∞ ≤ σ ≤ α/4$.",
    )
    def offset_is_small() -> Evidence:
        quarter = printed.SCHEMES[scheme].alpha / 4
        tried = ascending(scheme, offset, sigma, quarter)
        return derive(
            "sample-ratio", inequality(printed.RATIO, quarter), by=(Rule.ORDER,), tried=tried
        )

    values = constant_expressions(scheme)
    refuted_by_own_term(
        "substituted",
        79,
        "(σC₁ + σ²C₂)x + (σ²C₂ + σ³C₃)y",
        _with_sigma(scheme, [values[f"C{order}"] for order in range(4)]),
    )
    refuted_by_own_term(
        "bound", 80, "K_a x + K_τ y", coupled(scheme, values["K_a"], values["K_tau"])
    )

    @claim(
        f"{name}.constants",
        f"({equation(scheme, 81)})",
        f"""As $σ ≤ 3√3/(4π)$, the right side of ({equation(scheme, 79)}) is at most that of
        ({equation(scheme, 80)}), with $K_a$ and $K_τ$ as defined.""",
    )
    def constants() -> Evidence:
        c = sp.symbols("C0:4", positive=True)
        at_the_ratio = _with_sigma(scheme, c).subs(sigma, printed.RATIO)
        stated = coupled(scheme, printed.k_a(c), printed.k_tau(c))
        return derive("sample-ratio", identity(at_the_ratio, stated), by=(Rule.ORDER,))


def _combining_steps(scheme: str) -> None:
    name, theorem = f"combining.{scheme}", "theorem-3" if scheme == "fixed" else "theorem-4"

    def printed_sum(z: Scene) -> Array:
        return norm(matrices.scaled_g(z, scheme) + matrices.scaled_e(z, scheme))

    def two_norms(z: Scene) -> Array:
        return norm(matrices.scaled_g(z, scheme)) + norm(matrices.scaled_e(z, scheme))

    @claim(
        f"{name}.split",
        f"({equation(scheme, 82)}), line 1, and ({equation(scheme, 71)})",
        "For complex amplitudes, $‖S P H S⁻¹ − I‖∞ ≤ ‖S P (G + E) S⁻¹ − I‖∞$.",
        flaw=slip(
            "For complex amplitudes $G + E$ is not the Hessian. The next line is a valid bound.",
            f"{name}.triangle",
            source="hessian-decomposition",
        ),
    )
    def split() -> Evidence:
        hint = at_truth(32, a_star=(I, I), a=(11 * I / 10, I), A="1.5")
        if scheme == "adaptive":
            hint = at_truth(9, a_star=(I, I), a=((1 + 11 * I) / 10, I), position="0.7")
        return attack(HESSIAN[scheme], hessian_deviation(scheme), printed_sum, hint=hint)

    @claim(
        f"{name}.triangle",
        f"({equation(scheme, 82)}), line 2",
        """For the true Hessian and for $G + E$ alike,
        $‖S P H S⁻¹ − I‖∞ ≤ ‖S P G S⁻¹ − I‖∞ + ‖S P E S⁻¹‖∞$.""",
    )
    def triangle() -> Evidence:
        def both(z: Scene) -> Array:
            return larger(z.value(hessian_deviation(scheme)), printed_sum(z))

        tried = ascending(scheme, both, two_norms)
        rules = Rule.TRIANGLE, Rule.ROW_SUMS
        return derive("hessian-decomposition.corrected", by=rules, tried=tried)

    first_line = {
        "fixed": "1 − q(1 − ε)² + (K_Δ + K_a x + K_τ y)(1 + ε)²κ/X²",
        "adaptive": "1/(1 − ε)² − 1 + (K_Δ(1 + ε) + K_a x + K_τ y)κ/((1 − ε)²X²)",
    }

    @claim(
        f"{name}.first-line",
        f"({equation(scheme, 83)}), first inequality",
        f"{ERRORS}$‖S P H S⁻¹ − I‖∞ ≤ {first_line[scheme]}$.",
        cites=(f"gram-step.{scheme}.bound", f"residual-step.{scheme}.bound"),
        flaw=gap(
            _OWN_TERM_IS_MISSING,
            f"{theorem}.corrected" if scheme == "fixed" else theorem,
            source="lemma-7.1",
        ),
    )
    def first() -> Evidence:
        values = constant_expressions(scheme)
        bound = _combined(scheme, values["K_Delta"], values["K_a"], values["K_tau"])[0]
        hint = OWN_TERM if scheme == "fixed" else None
        return attack(HESSIAN[scheme], hessian_deviation(scheme), bound, hint=hint, effort=THOROUGH)

    @claim(
        f"{name}.later-lines",
        f"({equation(scheme, 83)}), after the first inequality",
        f"""{ERRORS}each later line of ({equation(scheme, 83)}) is at least the one before, since
        $x ≤ ε$, $y ≤ ε$ and $X ≥ X*/2$.""",
    )
    def later() -> Evidence:
        constants = sp.symbols("K_Delta K_a K_tau", positive=True)
        ranges = {**SCALARS, **dict.fromkeys(constants, (0, oo))}
        ranges |= {amplitude_error: (0, epsilon), location_error: (0, epsilon)}
        ranges |= {X_star: (0, oo), X: (X_star / 2, oo)}
        lines = _combined(scheme, *constants)
        return all_of(*(inequality(lower, upper, ranges) for lower, upper in pairwise(lines)))


for _scheme in SCHEMES:
    _residual_steps(_scheme)
    _combining_steps(_scheme)
