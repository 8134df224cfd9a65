"""Section 1: the observation model and the Fejér kernel."""

import sympy as sp
from sympy import I, Rational, cos, exp, pi, sin

from spiketheory.claims.evidence import Evidence, all_of
from spiketheory.claims.judging import derive
from spiketheory.claims.relations import identity, inequality
from spiketheory.claims.rules import Rule
from spiketheory.paper.catalogue import claim, slip
from spiketheory.paper.hypotheses import ALL_N
from spiketheory.quantities import kernel, printed
from spiketheory.quantities.constants import sample_ratio
from spiketheory.quantities.kernel import Fejer
from spiketheory.quantities.symbols import k, n, t

_count = sp.Symbol("k", integer=True, nonnegative=True)
_SQUARED_WEIGHT = printed.SAMPLE_WEIGHT.subs(k, _count) ** 2


def _over_frequencies(term: sp.Expr) -> sp.Expr:
    """The sum over −n ≤ k ≤ n of an even term."""
    return term.subs(_count, 0) + 2 * sp.summation(sp.expand(term), (_count, 1, n))


def _triangle_weight(spacing: sp.Expr) -> sp.Expr:
    """H(k · spacing), scaled to sum to 1."""
    height = 1 - 2 * _count * spacing
    return height / _over_frequencies(height)


@claim(
    "observation-model",
    "(4)",
    flaw=slip(
        "Samples at $k/N$ give the kernel $F_N(t/N)$. Everything after (11) needs samples at the "
        "integers $k$, which only rescales the locations.",
        "gramian",
    ),
)
def observation_model() -> Evidence:
    """With samples at the frequencies $k/N$, the Gramian of $Φ$ has the kernel $F_N(t)$."""
    wave = cos(2 * pi * _count * t / (2 * n + 1))
    gramian = _SQUARED_WEIGHT.subs(_count, 0) + sp.Sum(2 * _SQUARED_WEIGHT * wave, (_count, 1, n))
    return identity(gramian, printed.KERNEL, hint={n: 2, t: Rational(1, 4)})


@claim("autocorrelation", "(6)")
def autocorrelation() -> Evidence:
    """The triangle $H(f) = 1 − 2|f|$ has $∫_{−1/2}^{1/2} H(f) cos(2πft) df =
    C sin²(πt/2)/(πt/2)²$, with $C = 1/2$."""
    f, lag = sp.Symbol("f", real=True), sp.Symbol("t", positive=True)
    inverse = 2 * sp.integrate((1 - 2 * f) * cos(2 * pi * f * lag), (f, 0, Rational(1, 2)))
    return identity(inverse, sin(pi * lag / 2) ** 2 / (pi * lag / 2) ** 2 / 2)


@claim(
    "sample-weights",
    "(7)",
    flaw=slip(
        "The triangle of (6) vanishes at $f = 1/2$, which is $k = n + 1/2$; Fejér's weights vanish "
        "at $k = n + 1$. The paper goes on with Fejér's weights, so nothing later is affected.",
        "sample-weights.corrected",
    ),
)
def sample_weights() -> Evidence:
    """Scaled to unit sum, $H(k/N) = (1 − |k|/(n + 1))/(n + 1)$."""
    return identity(_triangle_weight(1 / (2 * n + 1)), _SQUARED_WEIGHT, hint={n: 2, _count: 0})


@claim("sample-weights.corrected", "(7)")
def sample_weights_corrected() -> Evidence:
    """Scaled to unit sum, $H(k/(N + 1)) = (1 − |k|/(n + 1))/(n + 1)$."""
    return identity(_triangle_weight(1 / (2 * n + 2)), _SQUARED_WEIGHT)


@claim("sample-weights.norm", "(9), at an integer")
def unit_norm() -> Evidence:
    """The weights $g_k²$ are nonnegative and sum to 1, so $‖g‖₂ = 1$ and $F_N(0) = 1$."""
    return all_of(
        identity(_over_frequencies(_SQUARED_WEIGHT), 1),
        identity(kernel.derivative_at_zero(0), 1),
        inequality(0, _SQUARED_WEIGHT, {**ALL_N, _count: (0, n)}),
    )


@claim("kernel-closed-form", "(9)")
def closed_form() -> Evidence:
    """For every $n$, and $t$ not an integer, the sum that defines $F_N(t)$ equals
    $sin²(π(n + 1)t)/((n + 1)² sin²(πt))$."""
    # The sum telescopes, so two identities settle every n at once.
    partial, term = kernel.partial_sum(), 2 * kernel.WEIGHT * cos(2 * pi * k * t)
    total = kernel.WEIGHT.subs(k, 0) + partial.subs(k, n) - partial.subs(k, 0)
    return all_of(
        identity(term, partial - partial.subs(k, k - 1)),
        identity(total, printed.KERNEL),
        identity(total, kernel.closed_form()),
    )


@claim("kernel-curvature", "(10)")
def curvature_at_origin() -> Evidence:
    """$F_N″(0) = Σ_k −4π²k² g_k² = −(2/3)π²n(n + 2) < 0$."""
    return all_of(
        identity(Fejer(2, n, 0), _over_frequencies(-4 * pi**2 * _count**2 * _SQUARED_WEIGHT)),
        identity(kernel.derivative_at_zero(2), printed.CURVATURE),
        inequality(printed.CURVATURE, 0, ALL_N, strict=True),
    )


@claim("gramian", "(11)")
def gramian() -> Evidence:
    """With samples at the integers $k$, $Φ*Φ(μ) = F_N ∗ μ$."""
    source = sp.Symbol("tau", real=True)
    sample = printed.SAMPLE_WEIGHT * exp(-2 * pi * I * k * source)
    back = printed.SAMPLE_WEIGHT * exp(2 * pi * I * k * t) * sample
    term = kernel.WEIGHT.subs(k, abs(k)) * exp(2 * pi * I * k * (t - source))
    return derive(identity(back, term), by=(Rule.LINEARITY,))


@claim("weighted-error", "(17)")
def weighted_error() -> Evidence:
    """The entries of $S(θ − θ*)$ have the moduli $|a_j − a*_j|/|a*_j|$ and $s|τ_j − τ*_j|$."""
    a, a_star = sp.symbols("a a_star")
    scale, shift = sp.Symbol("s", positive=True), sp.Symbol("d", real=True)

    def squared(z: sp.Expr) -> sp.Expr:
        return z * sp.conjugate(z)

    return all_of(
        identity(squared((a - a_star) / a_star), squared(a - a_star) / squared(a_star)),
        identity(abs(scale * shift), scale * abs(shift)),
    )


@claim("scale-order", "after (17)")
def scale_order() -> Evidence:
    """$s = √(−F_N″(0))$ is of order $n$: $(2/3)π²n² ≤ s² ≤ (2/3)π²(n + 1)²$."""
    square, factor = kernel.scale() ** 2, 2 * pi**2 / 3
    return all_of(
        inequality(factor * n**2, square, ALL_N), inequality(square, factor * (n + 1) ** 2, ALL_N)
    )


@claim("sample-ratio", "(100), and the text before (80) and (94)")
def sample_ratio_bound() -> Evidence:
    """For $n ≥ 2$, $σ² = (n + 1)²/s² ≤ 27/(16π²) = (3√3/(4π))²$."""
    return all_of(
        inequality(sample_ratio(n) ** 2, printed.RATIO_SQUARED, ALL_N),
        identity(sample_ratio(2), printed.RATIO),
        identity(sample_ratio(2) ** 2, printed.RATIO_SQUARED),
    )
