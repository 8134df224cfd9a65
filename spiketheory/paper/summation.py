"""Lemma 5, its constants (54), and the chains (60) to (63)."""

import sympy as sp
from sympy import Rational, oo, pi

from spiketheory.claims.bounds import Term, case
from spiketheory.claims.claims import Flaw
from spiketheory.claims.evidence import Evidence, all_of
from spiketheory.claims.judging import derive
from spiketheory.claims.relations import identity, inequality
from spiketheory.claims.rules import Rule
from spiketheory.claims.search import THOROUGH, attack
from spiketheory.paper.catalogue import claim, false, gap, slip
from spiketheory.paper.hypotheses import ALL_N, ALL_OFFSETS, LEMMA_5
from spiketheory.paper.kernel_bounds import MARKS, UNSIGNED_BLOCKS
from spiketheory.quantities import printed
from spiketheory.quantities.constants import summation_constant
from spiketheory.quantities.points import SeparatedPoints
from spiketheory.quantities.symbols import Delta, X, alpha, beta, n

ORDERS = range(4)
SUBSCRIPTS = "₀₁₂₃"
POWERS = ("", "(n + 1)", "(n + 1)²", "(n + 1)³")
CORRECTED_C3 = printed.C[3] + 16 * pi * alpha / (alpha - 2 * beta)
# The constants with which Lemma 5 is true.
VALID_C = (*printed.C[:3], CORRECTED_C3)

_THIRD = "α({}π/(3d) + 1488/(27d²) + 192/(πd³) + 192/(π²d⁴))"
_SECOND = "α(80/(9d) + 16/(πd²) + {})"
_FORMULAS = ("4α/(π²d)", "α(4/(πd) + 8/(π²d²))", _SECOND.format("64/(3π²d³)"), _THIRD.format(16))
_S = sp.symbols("S0:4", positive=True)
_RANGES = {**ALL_N, **ALL_OFFSETS, Delta: (alpha / (n + 1), oo)}
_HINT = {n: 2, alpha: 1, beta: 0, Delta: Rational(1, 3)}
_WRONG_C3 = "The leading coefficient is $64π/3$, as (63) has it one line earlier, not $16π/3$."


def total(order: int) -> Term:
    return lambda points: points.total(order)


def lemma_5_bound(order: int, constant: sp.Expr) -> sp.Expr:
    return constant * (n + 1) ** order / X**2


def _lemma_text(order: int, formula: str) -> str:
    return f"""Let $n ≥ 2$, $X ≥ α$ and $(n + 1)|u_{{ij}}| ≤ β < α/2$. Then
        $Σ_{{j≠i}} |F_N{MARKS[order]}(τ_j − τ_i + u_{{ij}})| ≤
        C{SUBSCRIPTS[order]}{POWERS[order]}/X²$, where
        $C{SUBSCRIPTS[order]} = {formula}$ and $d = α − 2β$."""


def _cites(order: int) -> tuple[str, ...]:
    return (
        f"kernel-bound.{order}",
        "block-sum",
        f"summation.{order}.termwise",
        f"summation.{order}.last",
    )


def _true_part(id: str, order: int, formula: str) -> None:
    @claim(id, f"Lemma 5, ℓ = {order}", _lemma_text(order, formula), cites=_cites(order))
    def lemma() -> Evidence:
        bound = lemma_5_bound(order, VALID_C[order])
        tried = attack(LEMMA_5, total(order), bound, effort=THOROUGH)
        return derive(
            "line-sum", "line-sum.within-constants", by=(Rule.COUNTING, Rule.ORDER), tried=tried
        )


for _order in range(3):
    _true_part(f"lemma-5.{_order}", _order, _FORMULAS[_order])


@claim(
    "lemma-5.3",
    "Lemma 5, ℓ = 3",
    _lemma_text(3, _FORMULAS[3]),
    cites=_cites(3),
    flaw=false(_WRONG_C3, "lemma-5.3.corrected"),
)
def third_derivative_sum() -> Evidence:
    hint = case(n=12, alpha="6.24", beta=0, tau=(0, "0.48"))
    return attack(LEMMA_5, total(3), lemma_5_bound(3, printed.C[3]), hint=hint)


@claim(
    "lemma-5.3.as-used",
    "(53), at the parameters of Theorem 3",
    flaw=false(
        "The printed $C₃$ fails here too, so $K_τ$, $K_θ$ and 276.21 rest on an invalid constant.",
        "lemma-5.3.corrected",
        source="lemma-5.3",
    ),
)
def third_derivative_sum_as_used() -> Evidence:
    """At $α = 16.5$ and $β = 4.125$, $Σ_{j≠i} |F_N‴(τ_j − τ_i + u_{ij})| ≤ C₃(n + 1)³/X²$."""
    hint = case(n=49, alpha="16.5", beta="4.125", tau=(0, "0.33", "-0.34"), u=("-0.075", "0.075"))
    family = SeparatedPoints(alphas=(16.5, 16.5), reaches=(0.25, 0.25))
    return attack(family, total(3), lemma_5_bound(3, printed.C[3]), hint=hint)


_true_part("lemma-5.3.corrected", 3, _THIRD.format(64))


def _formula(id: str, order: int, text: str, stated: sp.Expr, flaw: Flaw | None = None) -> None:
    @claim(
        id,
        f"(54{'abcd'[order]})",
        f"""Bounding each term of the true $F_N{MARKS[order]}$, as (56) does, and integrating gives
        $C{SUBSCRIPTS[order]} = {text}$, with $d = α − 2β$.""",
        flaw=flaw,
    )
    def formula() -> Evidence:
        return identity(summation_constant(order), stated, hint={alpha: 1, beta: 0})


_FLAWS = {
    2: slip(
        "The true $F_N″$ gives $32/π²$ for $64/(3π²)$. The printed $C₂$ is a valid bound all the "
        "same, because (56c) is.",
        "constant-formula.2.corrected",
        source="kernel-derivative.2",
    ),
    3: slip(_WRONG_C3, "constant-formula.3.corrected", source="lemma-5.3"),
}
for _order in ORDERS:
    _formula(
        f"constant-formula.{_order}",
        _order,
        _FORMULAS[_order],
        printed.C[_order],
        _FLAWS.get(_order),
    )
_formula(
    "constant-formula.2.corrected",
    2,
    _SECOND.format("32/(π²d³)"),
    printed.C[2] + Rational(32, 3) * alpha / (pi**2 * (alpha - 2 * beta) ** 3),
)
_formula("constant-formula.3.corrected", 3, _THIRD.format(64), CORRECTED_C3)


def _termwise_sums(order: int) -> None:
    where = f"({60 + order}), first inequality"

    def text(cotangent: str) -> str:
        return f"""$Σ_{{j≠i}} |F_N{MARKS[order]}(τ_j − τ_i + u_{{ij}})|$ is at most the sum of the
            bounds (56{"abcd"[order]}), written in $h_ℓ = {cotangent}^ℓ csc²$."""

    def tried(blocks: list[sp.Expr]) -> Evidence:
        bound = printed.derivative_bound(order, blocks)
        hint = case(n=15, alpha="0.5", beta=0, tau=(0, "-0.2" if order == 3 else "-0.04"))
        return attack(LEMMA_5, total(order), lambda points: points.summed(bound), hint=hint)

    id = f"summation.{order}.termwise"
    if order:
        why = "With the sign of the cotangent kept, the odd terms subtract."
        flaw = slip(why, f"{id}.corrected", source="block-even")
        signed = [printed.block(power) for power in ORDERS]
        claim(id, where, text("cot"), flaw=flaw)(lambda: tried(signed))

    @claim(f"{id}.corrected" if order else id, where, text("|cot|"))
    def unsigned() -> Evidence:
        return derive(f"kernel-bound.{order}", by=(Rule.ORDER,), tried=tried(UNSIGNED_BLOCKS))


for _order in ORDERS:
    _termwise_sums(_order)

_m = n + 1
_REGROUPED = {
    2: 2 * pi**2 * (1 + 1 / _m**2) * _S[0] + 4 * pi**2 / _m * _S[1] + 4 * pi**2 / _m**2 * _S[2],
    3: _m * 4 * pi**3 * (1 + 3 / _m**2) * _S[0]
    + 12 * pi**3 * (1 + 4 / (3 * _m**2)) * _S[1]
    + 36 * pi**3 / _m * _S[2]
    + 24 * pi**3 / _m**2 * _S[3],
}
_AT_LEAST_N = 20 * pi**2 / 9 * _S[0] + 4 * pi**2 / _m * _S[1] + 4 * pi**2 / _m**2 * _S[2]


def _with_block_sums(line: sp.Expr) -> sp.Expr:
    return line.subs({_S[power]: printed.block_sum_bound(power) for power in ORDERS})


def _last_line(order: int, constant: sp.Expr) -> sp.Expr:
    return lemma_5_bound(order, constant).subs(X, _m * Delta)


@claim("summation.2.regrouped", "(62), lines 3 to 5")
def second_regrouped() -> Evidence:
    """With $m = n + 1 ≥ 3$, the coefficient of $S₀$ is $2π²(1 + 1/m²) ≤ 20π²/9$."""
    ranges = {**ALL_N, **dict.fromkeys(_S, (0, oo))}
    return all_of(
        identity(printed.derivative_bound(2, _S), _REGROUPED[2]),
        inequality(_REGROUPED[2], _AT_LEAST_N, ranges),
    )


@claim("summation.3.regrouped", "(63), second inequality")
def third_regrouped() -> Evidence:
    """With $m = n + 1$, the coefficients of $S₀$ to $S₃$ are $4π³m(1 + 3/m²)$,
    $12π³(1 + 4/(3m²))$, $36π³/m$ and $24π³/m²$."""
    return identity(printed.derivative_bound(3, _S), _REGROUPED[3])


def _substitution_and_last_line(order: int) -> None:
    number = 60 + order

    @claim(
        f"summation.{order}.substituted",
        f"({number}), next to last line",
        f"Putting the bound (59) for each $S_ℓ$ gives the next to last line of ({number}).",
    )
    def substituted() -> Evidence:
        line = _AT_LEAST_N if order == 2 else printed.derivative_bound(order, _S)
        return identity(_with_block_sums(line), printed.SUBSTITUTED[order])

    @claim(
        f"summation.{order}.last",
        f"({number}), last line",
        f"""As $X ≥ α$, the next to last line of ({number}) is at most
        $C{SUBSCRIPTS[order]}{POWERS[order]}/X²$.""",
    )
    def last() -> Evidence:
        return inequality(printed.SUBSTITUTED[order], _last_line(order, printed.C[order]), _RANGES)


for _order in range(3):
    _substitution_and_last_line(_order)


@claim("summation.3.substituted", "(63), next to last line")
def third_substituted() -> Evidence:
    """Putting the bound (59) for each $S_ℓ$ gives at most the next to last line of (63), with
    $64π/3$ and $2488/27$."""
    return inequality(_with_block_sums(_REGROUPED[3]), printed.SUBSTITUTED[3], _RANGES)


@claim(
    "summation.3.last",
    "(63), last line",
    flaw=gap(_WRONG_C3, "summation.3.last.corrected", source="lemma-5.3"),
)
def third_last() -> Evidence:
    """The next to last line of (63) is at most $C₃(n + 1)³/X²$."""
    return inequality(printed.SUBSTITUTED[3], _last_line(3, printed.C[3]), _RANGES, hint=_HINT)


@claim(
    "summation.3.second-coefficient",
    "(63), next to last line",
    flaw=slip(
        "$2488/27$ should be $48 · 31/27 = 1488/27$, as in the last line and in (54d).",
        "summation.3.last.corrected",
    ),
)
def third_second_coefficient() -> Evidence:
    """The line with $2488/27$ is at most $C₃(n + 1)³/X²$, once $C₃$ has its $64π/3$."""
    return inequality(printed.SUBSTITUTED[3], _last_line(3, CORRECTED_C3), _RANGES, hint=_HINT)


@claim("summation.3.last.corrected", "(63), last two lines")
def third_last_corrected() -> Evidence:
    """With $64π/3$ and $1488/27$ in both lines, putting (59) into (63) gives at most
    $C₃(n + 1)³/X²$."""
    return inequality(_with_block_sums(_REGROUPED[3]), _last_line(3, CORRECTED_C3), _RANGES)
