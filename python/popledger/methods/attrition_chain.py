"""The recursion of Annex A of "Sex ratios and Residual Bias adjustment for 2021 Census"."""

from dataclasses import dataclass, fields

import numpy as np
import pandas as pd
from numpy.typing import NDArray

Floats = NDArray[np.float64]


@dataclass(frozen=True)
class Components:
    """Arrays of one shape, whose last axis is the decade. Other axes are cohorts or replicates."""

    stock: Floats  # N0; only the first decade's is used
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


@dataclass(frozen=True)
class Chain:
    stock_at_risk: Floats  # N of the previous census, less s
    lost_stock: Floats  # r
    lost_immigrants: Floats  # h
    lost_births: Floats  # n
    lost_first_timers: Floats  # m
    expected: Floats  # N


def run_chain(given: Components) -> Chain:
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
        at_risk[..., t] = previous - given.stock_exits[..., t]
        expected[..., t] = at_risk[..., t] * (1 - given.stock_rate[..., t]) + gained[..., t]
    lost_stock = given.stock_rate * at_risk
    return Chain(at_risk, lost_stock, lost_immigrants, lost_births, lost_first_timers, expected)


def chain_cohorts(rows: pd.DataFrame) -> pd.DataFrame:
    """Add the chain to a table with one row for every sex, cohort and closing census."""
    rows = rows.sort_values(["sex", "cohort_id", "census_year"], ignore_index=True)
    decades = max(rows["census_year"].nunique(), 1)
    arrays = {
        field.name: rows[field.name].to_numpy(float).reshape(-1, decades)
        for field in fields(Components)
    }
    chain = run_chain(Components(**arrays))
    return rows.assign(
        **{field.name: getattr(chain, field.name).ravel() for field in fields(Chain)}
    )
