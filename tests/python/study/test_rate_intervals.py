import numpy as np
import pytest

from popledger.methods.rate_intervals import gamma_limits, poisson_limits


def test_poisson_limits_match_the_standard_table():
    lower, upper = poisson_limits(np.array([0.0, 1.0, 10.0]), 0.95)
    assert lower == pytest.approx([0, 0.0253, 4.7954], abs=1e-4)
    assert upper == pytest.approx([3.6889, 5.5716, 18.3904], abs=1e-4)


def test_gamma_limits_with_equal_weights_are_poisson_limits():
    births, women = np.array([0.0, 10.0]), 50
    limits = gamma_limits(births / women, births / women**2, np.full(2, 1 / women), 0.95)
    assert np.array(limits) * women == pytest.approx(np.array(poisson_limits(births, 0.95)))
