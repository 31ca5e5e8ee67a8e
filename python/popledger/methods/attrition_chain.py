"""The recursion of Annex A of "Sex ratios and Residual Bias adjustment for 2021 Census".

The `found_again` estimator is ours. It differs in who is at risk in each later decade: members
lost for one census alone come back, and those missed by a census leave at the rate of those found.
"""

from dataclasses import dataclass, fields

import numpy as np
import pandas as pd
from numpy.typing import NDArray

Floats = NDArray[np.float64]


@dataclass(frozen=True)
class Components:
    """Arrays of one shape, whose last axis is the decade. Other axes are cohorts or replicates."""

    stock: Floats  # found at the previous census; N0 in the first decade
    births: Floats  # B
    immigrants: Floats  # I
    first_timers: Floats  # M of the previous census
    stock_exits: Floats  # s
    birth_exits: Floats  # l
    immigrant_exits: Floats  # k
    first_timer_exits: Floats  # d
    stock_rate: Floats  # p
    immigrant_rate: Floats  # q
    birth_rate: Floats  # u
    # The parts of p, q and u that last for one census only.
    stock_temporary_rate: Floats
    immigrant_temporary_rate: Floats
    birth_temporary_rate: Floats


@dataclass(frozen=True)
class Chain:
    stock_at_risk: Floats  # N of the previous census, less s
    lost_stock: Floats  # r
    lost_immigrants: Floats  # h
    lost_births: Floats  # n
    lost_first_timers: Floats  # m
    expected: Floats  # N


def quotient(numerator: Floats, denominator: Floats, otherwise: float = np.nan) -> Floats:
    """As the `ratio` macro: a zero denominator gives no value, rather than infinity."""
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.where(denominator == 0, otherwise, numerator / denominator)


def run_chain(given: Components, estimator: str = "published") -> Chain:
    """Nothing is rounded or clipped."""
    immigrants = given.immigrants - given.immigrant_exits
    births = given.births - given.birth_exits
    first_timers = given.first_timers - given.first_timer_exits
    lost_immigrants = given.immigrant_rate * immigrants
    lost_births = given.birth_rate * births
    lost_first_timers = given.stock_rate * first_timers
    gained = immigrants + births + first_timers - lost_immigrants - lost_births - lost_first_timers

    at_risk, expected = np.empty_like(gained), np.empty_like(gained)
    for t in range(gained.shape[-1]):
        previous = given.stock[..., 0] if t == 0 else expected[..., t - 1]
        exits = given.stock_exits[..., t]
        if estimator == "found_again" and t > 0:
            previous = previous + (
                given.stock_temporary_rate[..., t - 1]
                * (at_risk[..., t - 1] + first_timers[..., t - 1])
                + given.immigrant_temporary_rate[..., t - 1] * immigrants[..., t - 1]
                + given.birth_temporary_rate[..., t - 1] * births[..., t - 1]
            )
            # Recorded exits of the missed will not do: they include members lost for good.
            exits = previous * quotient(exits, given.stock[..., t], 0)
        at_risk[..., t] = previous - exits
        expected[..., t] = at_risk[..., t] * (1 - given.stock_rate[..., t]) + gained[..., t]
    lost_stock = given.stock_rate * at_risk
    return Chain(at_risk, lost_stock, lost_immigrants, lost_births, lost_first_timers, expected)


def chain_cohorts(rows: pd.DataFrame, estimator: str) -> pd.DataFrame:
    """Add the chain to a table with one row for every sex, cohort and closing census."""
    rows = rows.sort_values(["sex", "cohort_id", "census_year"], ignore_index=True)
    decades = max(rows["census_year"].nunique(), 1)
    arrays = {
        field.name: rows[field.name].to_numpy(float).reshape(-1, decades)
        for field in fields(Components)
    }
    chain = run_chain(Components(**arrays), estimator)
    return rows.assign(
        **{field.name: getattr(chain, field.name).ravel() for field in fields(Chain)}
    )
