"""A ground truth θ*, an iterate θ_k, and a point θ on the segment between them."""

from collections.abc import Mapping
from functools import cached_property

import numpy as np

from spiketheory.claims.arrays import Array, conj, larger, largest, real, smallest, squared
from spiketheory.claims.bounds import Instances
from spiketheory.quantities import kernel
from spiketheory.quantities.kernel_values import kernel_derivatives
from spiketheory.quantities.points import separation


class Scene(Instances):
    """Inputs: n, a_star, tau_star, the iterate as a and tau, and where needed A, alpha and beta.

    θ = θ* + position · (θ_k − θ*), and `position` is 1 if absent. Arrays have the spike first and
    the batch last. f(u) = F_N(u/s) is the kernel in the units of the weighted error.
    """

    def __init__(self, inputs: Mapping[str, Array]) -> None:
        super().__init__(inputs)
        self.n, self.a_star, self.tau_star = inputs["n"], inputs["a_star"], inputs["tau_star"]
        self.a_k, self.tau_k = inputs["a"], inputs["tau"]
        position = inputs.get("position", 1)
        self.a = self.a_star + position * (self.a_k - self.a_star)
        self.tau = self.tau_star + position * (self.tau_k - self.tau_star)
        self.s = self.value(kernel.scale())
        self.sigma = (self.n + 1) / self.s
        self.a_min, self.a_max = smallest(abs(self.a_star)), largest(abs(self.a_star))
        self.kappa = self.a_max / self.a_min
        self.own = np.eye(len(self.a), dtype=int).astype(self.n.dtype)[..., None]

    def __getattr__(self, name: str) -> Array:
        if name in ("A", "alpha", "beta"):
            return self.inputs[name]
        raise AttributeError(name)

    @property
    def q(self) -> Array:
        return squared(self.a_min / self.A)

    @cached_property
    def X(self) -> Array:
        return (self.n + 1) * separation(self.tau)

    @cached_property
    def X_star(self) -> Array:
        return (self.n + 1) * separation(self.tau_star)

    @cached_property
    def u(self) -> Array:
        return self.s * (self.tau - self.tau_star)

    @cached_property
    def epsilon(self) -> Array:
        """‖S(θ_k − θ*)‖∞."""
        return larger(largest(abs((self.a_k - self.a_star) / self.a_star)), self.location_error)

    @cached_property
    def location_error(self) -> Array:
        """s‖τ_k − τ*‖∞."""
        return self.s * largest(abs(self.tau_k - self.tau_star))

    @cached_property
    def amplitude_error(self) -> Array:
        """‖a − a*‖∞ / ‖a*‖∞."""
        return largest(abs(self.a - self.a_star)) / self.a_max

    @cached_property
    def offset(self) -> Array:
        """(n + 1)‖τ − τ*‖∞."""
        return (self.n + 1) * largest(abs(self.tau - self.tau_star))

    @cached_property
    def f(self) -> list[Array]:
        """f^(ℓ) at s(τ_j − τ_l), by ℓ, j and l."""
        return self._scaled_kernel(self.tau)

    @cached_property
    def f_star(self) -> list[Array]:
        """f^(ℓ) at s(τ_j − τ*_l)."""
        return self._scaled_kernel(self.tau_star)

    def _scaled_kernel(self, sources: Array) -> list[Array]:
        values = kernel_derivatives(self.n, self.tau[:, None] - sources)
        return [value / self.s**order for order, value in enumerate(values)]

    def others(self, matrix: Array) -> Array:
        """Row sums without the diagonal."""
        return (matrix * (1 - self.own)).sum(axis=1)

    def diagonal(self, matrix: Array) -> Array:
        return (matrix * self.own).sum(axis=1)

    def field(self, order: int) -> Array:
        """Y_ℓ = ⟨δ^(ℓ) at τ_j, F_N ∗ (μ(θ) − μ(θ*))⟩ / s^ℓ."""
        return (self.a * self.f[order] - self.a_star * self.f_star[order]).sum(axis=1)

    def interference(self, order: int) -> Array:
        """Z_ℓ: the part of Y_ℓ that comes from the other spikes."""
        return self.others(self.a * self.f[order] - self.a_star * self.f_star[order])

    def step_size(self, scheme: str) -> Array:
        """p_j: s² times the preconditioner's entry for location j."""
        moduli = abs(self.a_k) if scheme == "adaptive" else self.A + 0 * self.tau
        return 1 / squared(moduli)

    def next_amplitude_error(self) -> Array:
        """|a_j/a*_j − 1| after one step from θ = θ_k, in either scheme."""
        return abs((self.a - self.field(0)) / self.a_star - 1)

    def next_location_error(self, scheme: str) -> Array:
        return abs(self.u - self.step_size(scheme) * real(conj(self.a) * self.field(1)))

    def contraction(self, scheme: str) -> Array:
        """The factor by which one step from θ = θ_k multiplies the weighted error."""
        errors = larger(self.next_amplitude_error(), self.next_location_error(scheme))
        return largest(errors) / self.epsilon
