"""Appendix B, step 1 for both schemes: (71) to (76) and (85) to (90)."""

from collections.abc import Callable
from typing import Any

import sympy as sp
from sympy import I, conjugate

from spiketheory.claims.arrays import Array, larger, largest, smallest, squared
from spiketheory.claims.bounds import Term, case, stacked
from spiketheory.claims.claims import Check, Claim
from spiketheory.claims.evidence import Evidence, all_of
from spiketheory.claims.judging import derive
from spiketheory.claims.relations import identity, inequality
from spiketheory.claims.rules import Rule
from spiketheory.claims.search import attack
from spiketheory.paper import catalogue
from spiketheory.paper.catalogue import gap, slip
from spiketheory.paper.hypotheses import HESSIAN, SCHEMES, at_truth
from spiketheory.paper.labels import equation_number
from spiketheory.quantities import matrices, printed
from spiketheory.quantities.chain import constant_expressions
from spiketheory.quantities.matrices import norm
from spiketheory.quantities.scene import Scene
from spiketheory.quantities.symbols import X, a_max, a_min, epsilon, kappa, q, s

FIXED, ADAPTIVE = HESSIAN["fixed"], HESSIAN["adaptive"]
# How much the weights around D − I can exceed κ, and the bound on the diagonal term.
GROWTH = {"fixed": (1 + epsilon) ** 2, "adaptive": (1 + epsilon) / (1 - epsilon) ** 2}
DIAGONAL = {"fixed": 1 - q * (1 - epsilon) ** 2, "adaptive": 1 / (1 - epsilon) ** 2 - 1}
_TEXTS = {
    "fixed": ("(1 + ε)²", "1 − q(1 − ε)²"),
    "adaptive": ("((1 + ε)/(1 − ε)²)", "1/(1 − ε)² − 1"),
}
WITH_P = {"fixed": "With $p_j = 1/A²$, ", "adaptive": "With $p_j = 1/|a_{k,j}|²$, "}


def equation(scheme: str, fixed_number: int) -> int:
    """The adaptive proof repeats the fixed one, 14 equations later."""
    return fixed_number + 14 * (scheme == "adaptive")


def claim(id: str, where: str, text: str = "", **more: Any) -> Callable[[Check], Claim]:
    """A step of Appendix B, under the hypotheses of the theorem being proved there."""
    theorem = 3 if equation_number(where) < equation("adaptive", 71) else 4
    return catalogue.claim(id, where, text, given=f"Assume Theorem {theorem}'s hypotheses.", **more)


def ascending(scheme: str, *terms: Term) -> Evidence:
    """One search on every link of a chain of inequalities."""
    return attack(HESSIAN[scheme], stacked(terms[:-1]), stacked(terms[1:]))


def _gram_norm(z: Scene) -> Array:
    return norm(matrices.gram_deviation(z))


def _column_norm(z: Scene) -> Array:
    return largest(abs(matrices.column_weights(z)))


def _row_norm(z: Scene, scheme: str) -> Array:
    return largest(abs(matrices.row_weights(z, scheme)))


def _mismatch(z: Scene, scheme: str) -> Array:
    return largest(abs(matrices.step_mismatch(z, scheme)))


def _left_side(scheme: str) -> Term:
    return lambda z: norm(matrices.scaled_g(z, scheme))


def _product_of_norms(scheme: str) -> Callable[[Scene], Array]:
    return lambda z: _row_norm(z, scheme) * _gram_norm(z) * _column_norm(z) + _mismatch(z, scheme)


def _steps(scheme: str) -> None:
    name, with_p = f"gram-step.{scheme}", WITH_P[scheme]
    growth, diagonal = _TEXTS[scheme]
    a_star, a = sp.symbols("a_star a")
    p = sp.Symbol("p", positive=True)

    @claim(
        f"{name}.product",
        f"({equation(scheme, 72)}), lines 2 and 3",
        with_p + "$S P diag(1, s a)^H = diag(1/a*, p a)^H$.",
        flaw=slip(
            "The conjugate transpose also conjugates $1/a*$, which $S$ does not. Only moduli are "
            "used afterwards.",
            f"{name}.product.corrected",
            source=None if scheme == "fixed" else "gram-step.fixed.product",
        ),
    )
    def product() -> Evidence:
        return identity(1 / a_star, conjugate(1 / a_star), hint={a_star: I})

    @claim(
        f"{name}.product.corrected",
        f"({equation(scheme, 72)})",
        with_p
        + """$S P G S⁻¹ − I = diag(1/a*, p conj(a))(D − I) diag(a*, a) +
        diag(1, p|a|²) − I$.""",
    )
    def product_corrected() -> Evidence:
        weighting, gram = sp.diag(1 / a_star, s), sp.Matrix(2, 2, sp.symbols("d1:5"))
        scaling = sp.diag(1, s * a)
        left = weighting * sp.diag(1, p / s**2) * scaling.H * gram * scaling * weighting.inv()
        right = sp.diag(1 / a_star, p * conjugate(a)) * (gram - sp.eye(2)) * sp.diag(a_star, a)
        right += sp.diag(1, p * a * conjugate(a))
        entries = (identity(x, y) for x, y in zip(left, right, strict=True))
        return derive(*entries, by=(Rule.LINEARITY,))

    @claim(
        f"{name}.norms",
        f"({equation(scheme, 73)})" + (", first two inequalities" if scheme == "adaptive" else ""),
        with_p
        + """$‖S P G S⁻¹ − I‖∞ ≤ ‖diag(1/a*, p a)(D − I) diag(a*, a)‖∞ + w ≤
        max_j(1/|a*_j|, p_j|a_j|) ‖D − I‖∞ max_j(|a*_j|, |a_j|) + w$, where
        $w = max_j |p_j|a_j|² − 1|$.""",
    )
    def norms() -> Evidence:
        def middle(z: Scene) -> Array:
            return norm(matrices.weighted_gram_deviation(z, scheme)) + _mismatch(z, scheme)

        tried = ascending(scheme, _left_side(scheme), middle, _product_of_norms(scheme))
        return derive(f"{name}.product.corrected", by=(Rule.ROW_SUMS,), tried=tried)

    @claim(
        f"{name}.columns",
        "(75b)" if scheme == "fixed" else "(89b)",
        "$max_j(|a*_j|, |a_j|) ≤ max_j |a*_j|(1 + ε) ≤ ‖a*‖∞(1 + ε)$.",
    )
    def columns() -> Evidence:
        tried = ascending(scheme, _column_norm, a_max * (1 + epsilon))
        return derive("modulus-ratio", by=(Rule.ORDER,), tried=tried)

    @claim(
        f"{name}.weights",
        f"({equation(scheme, 76)}), first inequality",
        f"$‖S P G S⁻¹ − I‖∞ ≤ κ{growth}‖D − I‖∞ + {diagonal}$.",
    )
    def weights() -> Evidence:
        def bound(z: Scene) -> Array:
            return z.value(kappa * GROWTH[scheme]) * _gram_norm(z) + z.value(DIAGONAL[scheme])

        maxima = (f"{name}.rows", f"{name}.diagonal.corrected")
        premises = maxima if scheme == "fixed" else (f"{name}.maxima.corrected",)
        tried = ascending(scheme, _left_side(scheme), bound)
        return derive(f"{name}.norms", f"{name}.columns", *premises, by=(Rule.ORDER,), tried=tried)

    least = float(printed.SCHEMES[scheme].alpha)

    @claim(
        f"{name}.lemma-applies",
        f"after ({equation(scheme, 76)})",
        f"Lemma 6 applies to $τ$ with $α = {least}$: that is, $X ≥ {least}$.",
        flaw=gap(
            "The theorem assumes this of $τ*$, and $τ$ may be less well separated. The bound "
            "itself survives, because Lemma 6 is not tight.",
            f"{name}.bound",
            source=None if scheme == "fixed" else "gram-step.fixed.lemma-applies",
        ),
    )
    def lemma_applies() -> Evidence:
        hint = at_truth(32, A="1.5", tau=("0.001", "0.5"))
        if scheme == "adaptive":
            hint = at_truth(9, tau_star=(0, "0.47"), tau=("0.01", "0.47"))
        return attack(HESSIAN[scheme], printed.SCHEMES[scheme].alpha, X, hint=hint)

    @claim(
        f"{name}.bound",
        f"({equation(scheme, 76)}), second inequality",
        f"""With $K_Δ$ at $α = {least}$,
        $‖S P G S⁻¹ − I‖∞ ≤ κ{growth}K_Δ/X² + {diagonal}$.""",
        cites=("lemma-6", f"{name}.lemma-applies"),
    )
    def final_bound() -> Evidence:
        k_delta = constant_expressions(scheme)["K_Delta"]
        bound = kappa * GROWTH[scheme] * k_delta / X**2 + DIAGONAL[scheme]
        return derive(
            f"{name}.weights",
            "gram-bound.sharp",
            inequality(2, k_delta),
            by=(Rule.ORDER,),
            tried=ascending(scheme, _left_side(scheme), bound),
        )


for _scheme in SCHEMES:
    _steps(_scheme)


@catalogue.claim("modulus-ratio", "(74)")
def modulus_ratio() -> Evidence:
    """For $θ$ between $θ*$ and $θ_k$, and $b = |a_{k,j} − a*_j|/|a*_j|$,
    $1 − ε ≤ 1 − b ≤ |a_j|/|a*_j| ≤ 1 + b ≤ 1 + ε$."""

    def moved(z: Scene) -> Array:
        return abs(z.a_k / z.a_star - 1)

    chain: tuple[Term, ...] = (
        lambda z: 1 - moved(z),
        lambda z: abs(z.a / z.a_star),
        lambda z: 1 + moved(z),
    )
    return derive(by=(Rule.TRIANGLE,), tried=ascending("fixed", 1 - epsilon, *chain, 1 + epsilon))


@claim("gram-step.fixed.rows", "(75a)")
def fixed_rows() -> Evidence:
    """$max_j(1/|a*_j|, |a_j|/A²) ≤ max_j(1/|a*_j|, |a*_j|(1 + ε)/A²) ≤ (1 + ε)/a*_min$."""

    def middle(z: Scene) -> Array:
        return larger(1 / z.a_min, z.a_max * (1 + z.epsilon) / squared(z.A))

    tried = ascending("fixed", lambda z: _row_norm(z, "fixed"), middle, (1 + epsilon) / a_min)
    return derive("modulus-ratio", by=(Rule.ORDER,), tried=tried)


def _least_step(z: Scene) -> Array:
    return 1 - smallest(squared(abs(z.a) / z.A))


@claim(
    "gram-step.fixed.diagonal",
    "(75c)",
    flaw=slip(
        "The factor $1 − ε$ should be squared, as it is in (76).",
        "gram-step.fixed.diagonal.corrected",
    ),
)
def fixed_diagonal() -> Evidence:
    """$1 − min_j |a_j|²/A² ≤ 1 − q(1 − ε)$."""
    hint = at_truth(32, A="1.5", a=("0.5", 1))
    return attack(FIXED, _least_step, 1 - q * (1 - epsilon), hint=hint)


@claim("gram-step.fixed.diagonal.corrected", "(75c)")
def fixed_diagonal_corrected() -> Evidence:
    """$max_j |1 − |a_j|²/A²| ≤ 1 − min_j |a_j|²/A² ≤ 1 − q(1 − ε)²$."""
    tried = ascending("fixed", lambda z: _mismatch(z, "fixed"), _least_step, DIAGONAL["fixed"])
    return derive("modulus-ratio", by=(Rule.TRIANGLE, Rule.ORDER), tried=tried)


def _true_ratio(z: Scene) -> Array:
    return abs(z.a_star / z.a_k)


def _true_rows(z: Scene) -> Array:
    return larger(1 / z.a_min, largest(_true_ratio(z) / abs(z.a_k)))


def _true_mismatch(z: Scene) -> Array:
    return largest(abs(squared(_true_ratio(z)) - 1))


@claim(
    "gram-step.adaptive.maxima",
    "(87), last inequality",
    flaw=gap(
        "For complex amplitudes $|a_j|$ can dip below both $|a*_j|$ and $|a_{k,j}|$ along the "
        "segment, so $a_j$ cannot be replaced by $a*_j$. The bound (90) survives.",
        "gram-step.adaptive.maxima.corrected",
    ),
)
def adaptive_maxima() -> Evidence:
    """The previous line of (87) is at most $max_j(1/|a*_j|, |a*_j|/|a_{k,j}|²) max_j(|a*_j|, |a_j|)
    ‖D − I‖∞ + max_j ||a*_j|²/|a_{k,j}|² − 1|$."""

    def bound(z: Scene) -> Array:
        return _true_rows(z) * _column_norm(z) * _gram_norm(z) + _true_mismatch(z)

    turned = {**at_truth(9), **case(a=((4 + 3 * I) / 5, 1), position="0.5")}
    return attack(ADAPTIVE, _product_of_norms("adaptive"), bound, hint=turned)


@claim("gram-step.adaptive.maxima.corrected", "(87), last inequality")
def adaptive_maxima_corrected() -> Evidence:
    """Along the segment, $max_j(1/|a*_j|, |a_j|/|a_{k,j}|²) ≤ 1/(a*_min(1 − ε)²)$ and
    $max_j ||a_j|²/|a_{k,j}|² − 1| ≤ 1/(1 − ε)² − 1$."""
    # |a_j − a_kj| ≤ ε|a*_j| ≤ |a_kj| ε/(1 − ε), so |a_j/a_kj| is within ε/(1 − ε) of 1.
    ratio, reach = sp.Symbol("ratio", real=True), epsilon / (1 - epsilon)
    ranges = {epsilon: (0, 1), ratio: (1 - reach, 1 + reach)}
    rows = 1 / (a_min * (1 - epsilon) ** 2)
    return derive(
        "modulus-ratio",
        inequality(ratio**2 - 1, DIAGONAL["adaptive"], ranges),
        inequality(1 - ratio**2, DIAGONAL["adaptive"], ranges),
        by=(Rule.TRIANGLE, Rule.ORDER),
        tried=all_of(
            ascending("adaptive", lambda z: _row_norm(z, "adaptive"), rows),
            ascending("adaptive", lambda z: _mismatch(z, "adaptive"), DIAGONAL["adaptive"]),
        ),
    )


@claim("modulus-ratio.inverse", "(88)")
def inverse_ratio() -> Evidence:
    """$|a*_j|/|a_{k,j}| ≤ |a*_j|/(|a*_j| − |a_{k,j} − a*_j|) ≤ 1/(1 − ε)$."""
    tried = ascending(
        "adaptive", _true_ratio, lambda z: 1 / (1 - abs(z.a_k / z.a_star - 1)), 1 / (1 - epsilon)
    )
    return derive("modulus-ratio", by=(Rule.ORDER,), tried=tried)


@claim("gram-step.adaptive.rows", "(89a)")
def adaptive_rows() -> Evidence:
    """$max_j(1/|a*_j|, |a*_j|/|a_{k,j}|²) ≤ max_j 1/(|a*_j|(1 − ε)²) ≤ 1/(a*_min(1 − ε)²)$."""
    tried = ascending("adaptive", _true_rows, 1 / (a_min * (1 - epsilon) ** 2))
    return derive("modulus-ratio.inverse", by=(Rule.ORDER,), tried=tried)


def _with_one(z: Scene) -> Array:
    return larger(0 * z.n + 1, largest(squared(_true_ratio(z)) - 1))


@claim("gram-step.adaptive.diagonal.1", "(89c), first two inequalities")
def adaptive_diagonal() -> Evidence:
    """With $w_j = |a*_j|²/|a_{k,j}|²$, $max_j |w_j − 1| ≤ max_j(1 − w_j, w_j − 1) ≤
    max_j(1, w_j − 1)$."""
    return derive(by=(Rule.ORDER,), tried=ascending("adaptive", _true_mismatch, _with_one))


@claim(
    "gram-step.adaptive.diagonal.2",
    "(89c), last inequality",
    flaw=slip(
        "The left side is at least 1 and the right side tends to 0 with $ε$. The step before it "
        "gave too much away; the two ends of (89c) are in the right order.",
        "gram-step.adaptive.diagonal.2.corrected",
    ),
)
def adaptive_diagonal_last() -> Evidence:
    """$max_j(1, |a*_j|²/|a_{k,j}|² − 1) ≤ 1/(1 − ε)² − 1$."""
    return attack(ADAPTIVE, _with_one, DIAGONAL["adaptive"], hint=at_truth(9, a=("0.9", 1)))


@claim("gram-step.adaptive.diagonal.2.corrected", "(89c)")
def adaptive_diagonal_corrected() -> Evidence:
    """$max_j ||a*_j|²/|a_{k,j}|² − 1| ≤ 1/(1 − ε)² − 1$."""
    return derive(
        "modulus-ratio",
        inequality(1 - 1 / (1 + epsilon) ** 2, DIAGONAL["adaptive"], {epsilon: (0, 1)}),
        by=(Rule.ORDER,),
        tried=ascending("adaptive", _true_mismatch, DIAGONAL["adaptive"]),
    )
