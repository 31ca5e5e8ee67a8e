"""Whole people from expected numbers, without bias and with little noise."""

import numpy as np

from popledger.simulate.axes import Counts, Floats, Ints


def round_at_random(expected: Floats, rng: np.random.Generator) -> Ints:
    """Round up with a chance equal to the fractional part."""
    return np.floor(expected + rng.random(expected.shape)).astype(np.int64)


def apportion(totals: Ints | Counts, weights: Floats, rng: np.random.Generator) -> Ints:
    """Share whole totals along the first axis of `weights`, so that they add up exactly."""
    running = np.cumsum(weights, axis=0)
    shares = running / np.where(running[-1] > 0, running[-1], 1)
    edges = np.floor(shares * totals + rng.random(totals.shape)).astype(np.int64)
    edges[-1] = totals
    return np.diff(edges, axis=0, prepend=0)
