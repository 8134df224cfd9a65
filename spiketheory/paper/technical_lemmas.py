"""Lemmas 6 and 7, and their proofs (99) to (106)."""

import sympy as sp
from sympy import oo

from spiketheory.claims.arrays import Array, larger, largest
from spiketheory.claims.bounds import Term
from spiketheory.claims.evidence import Evidence
from spiketheory.claims.judging import derive
from spiketheory.claims.relations import identity, inequality
from spiketheory.claims.rules import Rule
from spiketheory.claims.search import THOROUGH, attack
from spiketheory.paper.catalogue import claim, false, gap
from spiketheory.paper.hypotheses import LEMMA_6, LEMMA_7, LEMMA_7_OWN_TERM
from spiketheory.paper.kernel_bounds import MARKS
from spiketheory.paper.summation import POWERS, SUBSCRIPTS
from spiketheory.quantities import kernel, printed
from spiketheory.quantities.chain import substitute
from spiketheory.quantities.matrices import gram_deviation, norm
from spiketheory.quantities.scene import Scene
from spiketheory.quantities.symbols import X, a_max, alpha, amplitude_error, beta, n, offset, sigma


def _block_norm(scene: Scene, order: int) -> Array:
    return largest(scene.others(abs(scene.f[order])))


def _gram_norm(scene: Scene) -> Array:
    return norm(gram_deviation(scene))


@claim("lemma-6", "Lemma 6, and (101)", cites=("lemma-5.0", "lemma-5.1", "lemma-5.2"))
def lemma_6() -> Evidence:
    """Let $n ≥ 2$ and $X ≥ α > 0$. Then $‖D(τ) − I‖∞ ≤ K_Δ/X²$, where $K_Δ = max(C₀ + (3√3/(4π))C₁,
    (3√3/(4π))C₁ + (27/(16π²))C₂)$ at $β = 0$."""
    # K_Δ falls as α grows, so α = X is the hardest case.
    bound = substitute(printed.K_DELTA, {alpha: X}) / X**2
    blocks = (f"gram-block.{order}" for order in range(3))
    tried = attack(LEMMA_6, _gram_norm, bound, effort=THOROUGH)
    return derive("gram-rows", *blocks, by=(Rule.ORDER,), tried=tried)


@claim("gram-rows", "(99)")
def gram_rows() -> Evidence:
    """$‖D − I‖∞ ≤ max(‖D₀ − I‖∞ + ‖D₁‖∞, ‖D₂ − I‖∞ + ‖D₁‖∞)$."""

    def rows(z: Scene) -> Array:
        return larger(_block_norm(z, 0), _block_norm(z, 2)) + _block_norm(z, 1)

    return derive(by=(Rule.ROW_SUMS, Rule.ORDER), tried=attack(LEMMA_6, _gram_norm, rows))


def _gram_block(order: int, text: str) -> None:
    @claim(f"gram-block.{order}", f"(100{'abc'[order]})", f"For $X ≥ α$ and $β = 0$, ${text}/X²$.")
    def block() -> Evidence:
        bound = printed.C[order].subs({beta: 0, alpha: X}) * sigma**order / X**2
        diagonal = kernel.derivative_at_zero(order) / kernel.scale() ** order
        return derive(
            f"lemma-5.{order}",
            "sample-ratio",
            identity(diagonal, (1, 0, -1)[order]),
            by=(Rule.ROW_SUMS, Rule.ORDER),
            tried=attack(LEMMA_6, lambda scene: _block_norm(scene, order), bound),
        )


_gram_block(0, "‖D₀ − I‖∞ ≤ C₀")
_gram_block(1, "‖D₁‖∞ ≤ σC₁/X² ≤ (3√3/(4π))C₁")
_gram_block(2, "‖D₂ − I‖∞ ≤ σ²C₂/X² ≤ (27/(16π²))C₂")


def residual_field(order: int) -> Term:
    return lambda scene: abs(scene.field(order)) * scene.value(kernel.scale() ** order)


def lemma_7_bound(order: int, c: tuple[sp.Expr, ...]) -> sp.Expr:
    """(70a) and (70b)."""
    return (c[order] * amplitude_error + c[order + 1] * offset) * a_max * (n + 1) ** order / X**2


def lemma_7_text(order: int, own_term: str = "") -> str:
    first, second = SUBSCRIPTS[order], SUBSCRIPTS[order + 1]
    return f"""Let $n ≥ 2$, $X* ≥ α$ and $(n + 1)‖τ − τ*‖∞ ≤ β < α/2$. Then
        $|⟨Φ(δ{MARKS[order]}_{{τ_j}}), Φ(μ(θ) − μ(θ*))⟩| ≤ {own_term}(C{first}‖a − a*‖∞ +
        C{second}‖a*‖∞(n + 1)‖τ − τ*‖∞){POWERS[order]}/X²$."""


def _lemma_7(order: int) -> None:
    @claim(
        f"lemma-7.{order}",
        f"Lemma 7, (70{' ab'[order]}) and ({104 + order})",
        lemma_7_text(order),
        cites=(f"lemma-5.{order}", f"lemma-5.{order + 1}", "residual.locations.2"),
        flaw=false(
            "The sums include the spike's own term, which Lemma 5 leaves out. That term does not "
            "shrink as the spikes move apart.",
            f"lemma-7.{order}.corrected",
        ),
    )
    def lemma() -> Evidence:
        bound = lemma_7_bound(order, printed.C)
        return attack(LEMMA_7, residual_field(order), bound, hint=LEMMA_7_OWN_TERM)


_lemma_7(1)
_lemma_7(2)


def _amplitude_part(z: Scene) -> Array:
    return abs(((z.a - z.a_star) * z.f[1]).sum(axis=1)) * z.s


def _location_part(z: Scene) -> Array:
    return abs((z.a_star * (z.f[1] - z.f_star[1])).sum(axis=1)) * z.s


@claim("residual.split", "(102)")
def residual_split() -> Evidence:
    """$|⟨Φ(δ′_{τ_j}), Φ(μ(θ) − μ(θ*))⟩| ≤ |Σ_l (a_l − a*_l)F_N′(τ_j − τ_l)| +
    |Σ_l a*_l(F_N′(τ_j − τ_l) − F_N′(τ_j − τ*_l))|$."""
    a, a_star, moved, true = sp.symbols("a a_star moved true")
    return derive(
        "gramian",
        identity(a * moved - a_star * true, (a - a_star) * moved + a_star * (moved - true)),
        by=(Rule.LINEARITY, Rule.TRIANGLE),
        tried=attack(LEMMA_7, residual_field(1), lambda z: _amplitude_part(z) + _location_part(z)),
    )


@claim("residual.amplitudes.1", "(103), line 1")
def amplitudes_by_holder() -> Evidence:
    """$|Σ_l (a_l − a*_l)F_N′(τ_j − τ_l)| ≤ ‖a − a*‖∞ Σ_l |F_N′(τ_j − τ_l)|$."""

    def bound(z: Scene) -> Array:
        return z.amplitude_error * z.a_max * abs(z.f[1]).sum(axis=1) * z.s

    return derive(by=(Rule.TRIANGLE,), tried=attack(LEMMA_7, _amplitude_part, bound))


@claim("residual.amplitudes.2", "(103), line 2", cites=("lemma-5.1",))
def amplitudes_by_lemma_5() -> Evidence:
    """Under the hypotheses of Lemma 7, $Σ_l |F_N′(τ_j − τ_l)| ≤ C₁(n + 1)/X²$. Lemma 5 does not
    give this when $X < α$, but it is true."""
    bound = printed.C[1] * (n + 1) / X**2
    return derive(
        "moving-sum",
        identity(kernel.derivative_at_zero(1), 0),
        by=(Rule.ORDER,),
        tried=attack(LEMMA_7, lambda z: abs(z.f[1]).sum(axis=1) * z.s, bound),
    )


@claim("residual.locations.1", "(104), lines 1 and 2")
def locations_by_mean_value() -> Evidence:
    """With $δ = ‖τ − τ*‖∞$, $|Σ_l a*_l(F_N′(τ_j − τ_l) − F_N′(τ_j − τ*_l))| ≤
    ‖a*‖∞ Σ_l |F_N′(τ_j − τ_l) − F_N′(τ_j − τ*_l)| ≤
    ‖a*‖∞ δ Σ_l sup_{|u| ≤ δ} |F_N″(τ_j − τ_l + u)|$."""

    def middle(z: Scene) -> Array:
        return z.a_max * abs(z.f[1] - z.f_star[1]).sum(axis=1) * z.s

    return derive(
        by=(Rule.TRIANGLE, Rule.MEAN_VALUE), tried=attack(LEMMA_7, _location_part, middle)
    )


@claim(
    "residual.locations.2",
    "(104), line 3",
    cites=("lemma-5.2",),
    flaw=gap(
        "The term $l = j$ is $|F_N″(0)| = s²$, and Lemma 5 sums over $l ≠ j$ only. The witness "
        "takes each supremum at $u = 0$.",
        "moving-sum",
        source="lemma-7.1",
    ),
)
def locations_by_lemma_5() -> Evidence:
    """Under the hypotheses of Lemma 7, with $δ = ‖τ − τ*‖∞$,
    $Σ_l sup_{|u| ≤ δ} |F_N″(τ_j − τ_l + u)| ≤ C₂(n + 1)²/X²$."""
    bound = printed.C[2] * (n + 1) ** 2 / X**2
    return attack(
        LEMMA_7, lambda z: abs(z.f[2]).sum(axis=1) * z.s * z.s, bound, hint=LEMMA_7_OWN_TERM
    )


@claim("separation-shift", "before (83) and (97)")
def separation_shift() -> Evidence:
    """$|Δ(τ) − Δ(τ*)| ≤ 2‖τ − τ*‖∞$. So $‖τ − τ*‖∞ ≤ Δ(τ*)/4$ gives $Δ(τ) ≥ Δ(τ*)/2$."""
    halved = inequality(X / 2, X - 2 * offset, {X: (0, oo), offset: (0, X / 4)})
    tried = attack(LEMMA_7, lambda z: abs(z.X - z.X_star), 2 * offset)
    return derive(halved, by=(Rule.TRIANGLE, Rule.ORDER), tried=tried)
