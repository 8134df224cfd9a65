"""(14) and Section 3.1.2: the gradient and the Hessian, for every n and every r."""

import sympy as sp
from sympy import I, conjugate

from spiketheory.claims.arrays import Array, conj, real
from spiketheory.claims.evidence import Evidence, all_of
from spiketheory.claims.judging import derive
from spiketheory.claims.relations import identity
from spiketheory.claims.rules import Rule
from spiketheory.claims.search import attack
from spiketheory.paper.catalogue import claim, false
from spiketheory.paper.hypotheses import IMAGINARY
from spiketheory.quantities import loss
from spiketheory.quantities.families import Scenes
from spiketheory.quantities.loss import Model, frequency_pair, real_part
from spiketheory.quantities.scene import Scene
from spiketheory.quantities.symbols import s

ANYWHERE = Scenes((), sp.S.One, radii=(0.001, 2), spread=10)


def printed_blocks(model: Model) -> dict[str, sp.Matrix]:
    """(33) to (37), with s for √(−F_N''(0))."""
    a, tau, size = model.a, model.tau, len(model.a)

    def block(order: int, factor: sp.Expr) -> sp.Matrix:
        return sp.Matrix(size, size, lambda i, j: factor * model.kernel(order, tau[i] - tau[j]))

    d0, d1, d2 = block(0, sp.S.One), block(1, -1 / s), block(2, -1 / s**2)
    e1 = sp.diag(*(model.field(1, place) for place in tau))
    e2 = sp.diag(*(a[j] * model.field(2, tau[j]) for j in range(size)))
    d = sp.Matrix(sp.BlockMatrix([[d0, d1], [d1.H, d2]]))
    weights = sp.diag(sp.eye(size), s * sp.diag(*a))
    e = sp.Matrix(sp.BlockMatrix([[sp.zeros(size), e1], [e1.H, e2]]))
    blocks = {"D0": d0, "D1": d1, "D2": d2, "E1": e1, "E2": e2}
    return {**blocks, "D": d, "G": weights.H * d * weights, "E": e}


def _for_every_n_and_r(*identities: Evidence) -> Evidence:
    return derive("gramian", *identities, by=(Rule.LINEARITY,))


def _equal_entries(derived: sp.Matrix, stated: sp.Matrix) -> Evidence:
    return all_of(*(identity(x, y) for x, y in zip(derived, stated, strict=True)))


@claim("gradient.amplitude", "(14a)")
def amplitude_gradient() -> Evidence:
    """For every $n$ and $r$, and complex amplitudes, $∂L/∂Re a_j + i ∂L/∂Im a_j =
    Σ_l a_l F_N(τ_j − τ_l) − Σ_l a*_l F_N(τ_j − τ*_l)$."""
    pair = frequency_pair(real=False)
    derivative = pair.loss.diff(pair.real_parts[0]) + I * pair.loss.diff(pair.imaginary_parts[0])
    return _for_every_n_and_r(identity(derivative, pair.field(0, pair.tau[0])))


@claim("gradient.location", "(14b)")
def location_gradient() -> Evidence:
    """For every $n$ and $r$, and complex amplitudes, $∂L/∂τ_j =
    Re(conj(a_j)(Σ_l a_l F_N′(τ_j − τ_l) − Σ_l a*_l F_N′(τ_j − τ*_l)))$."""
    pair = frequency_pair(real=False)
    stated = real_part(conjugate(pair.a[0]) * pair.field(1, pair.tau[0]))
    return _for_every_n_and_r(identity(pair.loss.diff(pair.tau[0]), stated))


@claim(
    "hessian-decomposition",
    "(32)",
    flaw=false(
        "For complex amplitudes the location block needs a real part, and $conj(a_j)$ in $E₂$. The "
        "full Hessian is then real and $3r × 3r$. For real amplitudes the formula is right, and "
        "no later bound is affected, since only moduli are used.",
        "hessian-decomposition.corrected",
    ),
)
def decomposition() -> Evidence:
    """For complex amplitudes, $H = G + E$ with the blocks (33) to (37). In particular
    $∂²L/∂τ_j² = s²|a_j|² + a_j⟨δ″_{τ_j}, F_N ∗ (μ(θ) − μ(θ*))⟩$."""

    def true_entry(z: Scene) -> Array:
        return real(conj(z.a) * (z.a + z.field(2))) * z.s * z.s

    def printed_entry(z: Scene) -> Array:
        return z.a * (conj(z.a) + z.field(2)) * z.s * z.s

    return attack(ANYWHERE, true_entry, printed_entry, relation="==", hint=IMAGINARY)


def _real_block(name: str, where: str, formula: str, rows: slice, columns: slice) -> None:
    @claim(
        f"hessian-block.{name}", where, f"For real amplitudes and every $n$ and $r$, ${formula}$."
    )
    def block() -> Evidence:
        pair = frequency_pair(real=True)
        blocks = printed_blocks(pair)
        stated = blocks["G"] + blocks["E"]
        return _for_every_n_and_r(
            _equal_entries(pair.hessian()[rows, columns], stated[rows, columns])
        )


_a, _tau = slice(0, 2), slice(2, 4)
_real_block("amplitudes", "(35a)", "H_{aa} = D₀", _a, _a)
_real_block("mixed", "(33)", "H_{aτ} = s D₁ diag(a) + E₁", _a, _tau)
_real_block("transposed", "(34)", "H_{τa} = s diag(a) D₁^H + E₁^H", _tau, _a)
_real_block("locations", "(37b)", "H_{ττ} = s² diag(a) D₂ diag(a) + E₂", _tau, _tau)


@claim("hessian-decomposition.real", "(32)")
def real_decomposition() -> Evidence:
    """For real amplitudes and every $n$ and $r$, $H = G + E$ with the blocks (33) to (37)."""
    names = "amplitudes", "mixed", "transposed", "locations"
    return derive(*(f"hessian-block.{name}" for name in names), by=(Rule.LINEARITY,))


@claim("hessian-decomposition.corrected", "(32)")
def complex_decomposition() -> Evidence:
    """For complex amplitudes and every $n$ and $r$, the Hessian in $(Re a, Im a, τ)$ is real and
    $3r × 3r$. With $B = s D₁ diag(a) + E₁$ and $C = s² diag(a)^H D₂ diag(a) + diag(conj(a_j)
    ⟨δ″_{τ_j}, F_N ∗ (μ(θ) − μ(θ*))⟩)$, its block rows are $(D₀, 0, Re B)$, $(0, D₀, Im B)$ and
    $(Re B^T, Im B^T, Re C)$."""
    pair = frequency_pair(real=False)
    blocks, zero = printed_blocks(pair), sp.zeros(2)
    mixed = (blocks["G"] + blocks["E"])[_a, _tau]
    re, im = mixed.applyfunc(real_part), mixed.applyfunc(loss.imaginary_part)
    own = sp.diag(*(conjugate(pair.a[j]) * pair.field(2, pair.tau[j]) for j in range(2)))
    corner = (blocks["G"][_tau, _tau] + own).applyfunc(real_part)
    rows = [[blocks["D0"], zero, re], [zero, blocks["D0"], im], [re.T, im.T, corner]]
    return _for_every_n_and_r(_equal_entries(pair.hessian(), sp.Matrix(sp.BlockMatrix(rows))))


@claim("residual-vanishes", "(37), and the text after it")
def residual_vanishes() -> Evidence:
    """At the truth the residual vanishes, so $∇L(θ*) = 0$ and $E(θ*) = 0$."""
    model = loss.whole_model(1, real=False)
    truth = {x: sp.Symbol(x.name.replace("_", "^*_"), real=True) for x in model.variables}
    point = sp.Symbol("t", real=True)
    zeros = (identity(model.field(order, point).xreplace(truth), 0) for order in range(3))
    return derive("gradient.amplitude", "gradient.location", *zeros, by=(Rule.LINEARITY,))
