"""The one-step theorem: each step contracts the weighted error. It needs no Hessian."""

from dataclasses import replace

import sympy as sp
from sympy import I, conjugate, oo

from spiketheory.claims.arrays import Array, conj, real, squared
from spiketheory.claims.bounds import Term, stacked
from spiketheory.claims.evidence import Evidence, all_of
from spiketheory.claims.judging import derive
from spiketheory.claims.relations import identity, inequality
from spiketheory.claims.rules import Rule
from spiketheory.claims.search import THOROUGH, attack
from spiketheory.paper.catalogue import claim
from spiketheory.quantities import rates
from spiketheory.quantities.families import Scenes
from spiketheory.quantities.loss import real_part
from spiketheory.quantities.rates import LEAST_SLOPE, T, spelt_out
from spiketheory.quantities.scene import Scene
from spiketheory.quantities.symbols import A, a_max, epsilon, kappa, q, s
from spiketheory.repair.sums import APART

WHERE = {"fixed": "Theorem 1, repaired", "adaptive": "Theorem 2, repaired"}
SETTING = "Let $n ≥ 2$ and $X* ≥ α > 2σε$, where $ε < 1$ bounds the weighted error $e$."
AT_THE_ITERATE = replace(APART, on_segment=False)

# b = a_j/a*_j − 1 has real part x and squared modulus w, and slope is −f'(u)/u.
x, w, slope = sp.symbols("x w slope", real=True)
DISC = {epsilon: (0, 1), x: (-epsilon, epsilon), w: (x**2, epsilon**2)}
SQUARED_MODULUS = 1 + 2 * x + w
_SLOPES = {**DISC, slope: (LEAST_SLOPE, 1)}


def rate(scheme: str) -> sp.Expr:
    parts = rates.AMPLITUDE_RATE, rates.LOCATION_RATES[scheme]
    return sp.Max(*map(spelt_out, parts), evaluate=False)


def certified(scheme: str) -> Scenes:
    """The scenes to which the theorem applies."""
    conditions = (*APART.conditions, (rate(scheme), "<", 1))
    family = replace(AT_THE_ITERATE, conditions=conditions, least_separation=6 * sp.sqrt(kappa) / 5)
    if scheme == "adaptive":
        return replace(family, radii=(0.001, 0.5), spread=6)
    large_enough = ((1 + epsilon) * a_max**2, "<=", A**2)
    return replace(family, conditions=(*conditions, large_enough), gains=(1, 3), spread=6)


@claim("step-formula", WHERE["adaptive"])
def step_formula() -> Evidence:
    """With $b_j = a_j/a*_j − 1$ and $u_j = s(τ_j − τ*_j)$, one step gives
    $b_j⁺ = f(u_j) − 1 − Z₀/a*_j$ and
    $u_j⁺ = u_j + p_j|a*_j|² Re(1 + b_j) f′(u_j) − p_j Re(conj(a_j)Z₁)$, where $Z_ℓ$ gathers the
    other spikes."""
    y, u, value, derivative, p = sp.symbols("y u value derivative p", real=True)
    a_star, z0, z1 = sp.symbols("a_star Z_0 Z_1")
    a = a_star * (1 + x + I * y)
    # (14), with the terms l = j written out: f(0) = 1 and f'(0) = 0.
    amplitude_gradient = a - a_star * value + z0
    location_gradient = s * real_part(conjugate(a) * (-a_star * derivative + z1))
    pull = p * a_star * conjugate(a_star) * (1 + x) * derivative
    return derive(
        "gradient.amplitude",
        "gradient.location",
        "sample-weights.norm",
        identity((a - amplitude_gradient) / a_star - 1, value - 1 - z0 / a_star),
        identity(u - s * p / s**2 * location_gradient, u + pull - p * real_part(conjugate(a) * z1)),
        by=(Rule.LINEARITY,),
    )


@claim("cross-terms", WHERE["adaptive"], given=SETTING)
def cross_terms() -> Evidence:
    """For $ℓ ≤ 2$, $Z_ℓ = Σ_{l≠j}(a_l f^{(ℓ)}(s(τ_j − τ_l))
    − a*_l f^{(ℓ)}(s(τ_j − τ*_l)))$ has $|Z_ℓ| ≤ e‖a*‖∞(T_ℓ + T_{ℓ+1})$."""

    def size(order: int) -> Term:
        return lambda z: abs(z.interference(order))

    sizes = stacked(map(size, range(3)))
    bounds = stacked([spelt_out(epsilon * a_max * (T[o] + T[o + 1])) for o in range(3)])
    rules = Rule.TRIANGLE, Rule.MEAN_VALUE, Rule.ORDER
    return derive("interference", by=rules, tried=attack(APART, sizes, bounds))


@claim("amplitude-step", WHERE["adaptive"], given=SETTING)
def amplitude_step() -> Evidence:
    """In either scheme, $|b_j⁺| ≤ (ε/2 + κ(T₀ + T₁))e$."""
    e, u = sp.symbols("e u", real=True)
    ranges = {epsilon: (0, 1), e: (0, epsilon), u: (-e, e), kappa: (1, oo)}
    ranges |= dict.fromkeys(T[:2], (0, oo))
    bound = epsilon * spelt_out(rates.AMPLITUDE_RATE)
    return derive(
        "step-formula",
        "own-term",
        "cross-terms",
        inequality(u**2 / 2 + e * kappa * (T[0] + T[1]), e * rates.AMPLITUDE_RATE, ranges),
        by=(Rule.TRIANGLE, Rule.ORDER),
        tried=attack(AT_THE_ITERATE, Scene.next_amplitude_error, bound),
    )


@claim("own-location.adaptive", WHERE["adaptive"])
def adaptive_own_location() -> Evidence:
    """If $|b| ≤ ε < 1$ and $1 − 0.4ε² ≤ φ ≤ 1$, then $|1 − φ Re(1 + b)/|1 + b|²| ≤ ε/(1 − ε)$."""
    left_over = SQUARED_MODULUS - slope * (1 + x)
    allowed = SQUARED_MODULUS * epsilon / (1 - epsilon)
    return all_of(*(inequality(side * left_over, allowed, _SLOPES) for side in (1, -1)))


def _own_part(z: Scene, scheme: str) -> Array:
    pull = z.step_size(scheme) * real(conj(z.a) * z.a_star) * z.diagonal(z.f_star[1])
    return abs(z.u + pull)


@claim("location-step.adaptive", WHERE["adaptive"], given=SETTING)
def adaptive_location_step() -> Evidence:
    """In the adaptive scheme, $|u_j⁺| ≤ e(ε + κ(T₁ + T₂))/(1 − ε)$."""
    own, cross = epsilon / (1 - epsilon), kappa * (T[1] + T[2]) / (1 - epsilon)
    parts = stacked(
        [
            lambda z: _own_part(z, "adaptive"),
            lambda z: abs(z.interference(1) / z.a),
            lambda z: z.next_location_error("adaptive"),
        ]
    )
    bounds = [own, cross, rates.LOCATION_RATES["adaptive"]]
    return derive(
        "step-formula",
        "own-term",
        "own-location.adaptive",
        "cross-terms",
        identity(own + cross, rates.LOCATION_RATES["adaptive"]),
        by=(Rule.TRIANGLE, Rule.ORDER),
        tried=attack(AT_THE_ITERATE, parts, stacked([epsilon * spelt_out(b) for b in bounds])),
    )


@claim("own-location.fixed", WHERE["fixed"])
def fixed_own_location() -> Evidence:
    """Let $|b| ≤ ε < 1$, $x = Re b$, $1 − 0.4ε² ≤ φ ≤ 1$, $q ≤ v ≤ 1/(1 + ε)$ and
    $0 ≤ z ≤ 1 − 0.4ε²$. Then $v(1 + x)φ ≤ 1$, $|1 + b|²(1 − ε²) ≤ (1 + x)²$ and
    $1 − v(1 + x)(φ − z) ≤ 1 − q(1 − ε)(1 − 0.4ε² − z)$."""
    v, z = sp.symbols("v z", real=True)
    ranges = {**_SLOPES, v: (0, 1 / (1 + epsilon)), q: (0, v), z: (0, LEAST_SLOPE)}
    return derive(
        inequality(v * (1 + x) * slope, 1, ranges),
        inequality(SQUARED_MODULUS * (1 - epsilon**2), (1 + x) ** 2 - (x + epsilon**2) ** 2, DISC),
        inequality(
            1 - v * (1 + x) * (slope - z), 1 - q * (1 - epsilon) * (LEAST_SLOPE - z), ranges
        ),
        by=(Rule.ORDER,),
    )


@claim("location-step.fixed", WHERE["fixed"], given=SETTING)
def fixed_location_step() -> Evidence:
    """In the fixed scheme, let $A² ≥ (1 + ε)‖a*‖∞²$ and
    $g = 1 − 0.4ε² − κ(T₁ + T₂)/√(1 − ε²) ≥ 0$. Then $|u_j⁺| ≤ (1 − q(1 − ε)g)e$."""
    z = kappa * (T[1] + T[2]) / sp.sqrt(1 - epsilon**2)

    def weight(scene: Scene) -> Array:
        return real(conj(scene.a) * scene.a_star) / squared(scene.A)

    parts = stacked(
        [
            lambda scene: _own_part(scene, "fixed"),
            lambda scene: abs(scene.a * scene.interference(1)) / squared(scene.A),
            lambda scene: scene.next_location_error("fixed"),
        ]
    )
    bounds = stacked(
        [
            lambda scene: scene.epsilon * (1 - weight(scene) * scene.value(LEAST_SLOPE)),
            lambda scene: scene.epsilon * weight(scene) * scene.value(spelt_out(z)),
            epsilon * spelt_out(rates.LOCATION_RATES["fixed"]),
        ]
    )
    return derive(
        "step-formula",
        "own-term",
        "own-location.fixed",
        "cross-terms",
        identity(1 - q * (1 - epsilon) * (LEAST_SLOPE - z), rates.LOCATION_RATES["fixed"]),
        by=(Rule.TRIANGLE, Rule.ORDER),
        tried=attack(certified("fixed"), parts, bounds),
    )


def _theorem(scheme: str, condition: str, location_rate: str) -> None:
    @claim(
        f"one-step-theorem.{scheme}",
        WHERE[scheme],
        f"""Let $n ≥ 2$, $X* ≥ α > 2σε$ and $ε₀ ≤ ε < 1$.{condition} If
        $ρ = max(ε/2 + κ(T₀ + T₁), {location_rate}) < 1$, then the {scheme} scheme has
        $ε_{{k+1}} ≤ ρε_k$ for every $k$. Here $ε$ is the radius. Upper bounds may stand for $κ$
        and $σ$, and a lower one for $q$.""",
    )
    def theorem() -> Evidence:
        family = certified(scheme)
        return derive(
            "amplitude-step",
            f"location-step.{scheme}",
            "interference.monotone",
            by=(Rule.INDUCTION, Rule.ORDER),
            tried=attack(family, lambda z: z.contraction(scheme), rate(scheme), effort=THOROUGH),
        )


_theorem("fixed", " Let $A² ≥ (1 + ε)‖a*‖∞²$.", "1 − q(1 − ε)(1 − 0.4ε² − κ(T₁ + T₂)/√(1 − ε²))")
_theorem("adaptive", "", "(ε + κ(T₁ + T₂))/(1 − ε)")
