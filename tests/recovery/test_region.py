import numpy as np
import pytest

from spiketheory import guarantee_for
from spiketheory.recovery.region import certified_region


def test_rounding_does_not_widen_the_separation():
    # The distance is just below 1/8, which is a whole number of cells, and rounds up to it.
    a, tau = np.array([1, 1j]), np.array([1e-18, 0.125])
    region = certified_region(a, tau, 17, exact=True, psf="fejer")
    assert guarantee_for("adaptive", a, tau, 8, region.radius).certified


@pytest.mark.parametrize("amplitudes", [[1, 0], [0, 0], [1e300, 1e-300]])
def test_a_vanishing_amplitude_is_not_certified(amplitudes):
    a, tau = np.array(amplitudes, complex), np.array([0, 0.5])
    region = certified_region(a, tau, 33, exact=True, psf="flat")
    assert not region.inside and "amplitude is zero" in region.statement
