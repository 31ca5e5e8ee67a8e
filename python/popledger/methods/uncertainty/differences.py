"""An interval for the difference between two independent weighted sums of Poisson counts."""

import numpy as np

from popledger.methods.rate_intervals import Floats, gamma_limits


def difference_margins(first: Floats, second: Floats, level: float) -> tuple[Floats, Floats]:
    """How far the interval for `first` less `second` reaches below and above the difference.

    Each argument has three rows: the sum, its variance and its largest weight. The sums' gamma
    limits are combined by recovering the variance on each side (MOVER). Unlike resampling, this
    still gives an age with no births its share of the uncertainty.
    """
    first_below, first_above = _margins(first, level)
    second_below, second_above = _margins(second, level)
    return np.hypot(first_below, second_above), np.hypot(first_above, second_below)


def _margins(given: Floats, level: float) -> tuple[Floats, Floats]:
    total, variance, largest_weight = given
    lower, upper = gamma_limits(total, variance, largest_weight, level)
    return total - lower, np.where(largest_weight == 0, 0, upper - total)
