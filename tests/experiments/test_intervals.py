import numpy as np
import pytest

from spiketheory.experiments import intervals


def test_a_share_has_wilsons_interval():
    # With no successes, the upper end is z² / (trials + z²).
    found = intervals.share("p", np.zeros(10, bool))
    assert found == pytest.approx({"p": 0, "p_low": 0, "p_high": 3.8415 / 13.8415}, abs=1e-4)


@pytest.mark.parametrize(
    ("estimate", "truth"), [(intervals.mean, 1), (intervals.median, np.log(2))]
)
def test_an_interval_covers_the_truth_about_95_times_in_100(estimate, truth):
    found = [estimate("x", row) for row in np.random.default_rng(0).exponential(size=(600, 150))]
    assert 0.92 < np.mean([row["x_low"] <= truth <= row["x_high"] for row in found]) < 0.985


def test_too_few_trials_give_no_interval():
    assert intervals.mean("x", np.array([])) == {"x": None, "x_low": None, "x_high": None}
    assert intervals.mean("x", np.array([2.0])) == {"x": 2, "x_low": None, "x_high": None}
    assert intervals.median("x", np.arange(5.0)) == {"x": 2, "x_low": None, "x_high": None}
    assert intervals.median("x", np.arange(6.0)) == {"x": 2, "x_low": 0, "x_high": 5}
