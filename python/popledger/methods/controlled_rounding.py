"""Whole people by area and age, with totals that still add up."""

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray
from scipy import sparse
from scipy.optimize import linprog

Floats = NDArray[np.float64]

# Arithmetic leaves 19.999999999999996 where it means 20.
_DECIMALS = 7


def round_to_total(values: Floats) -> Floats:
    """Round up the largest remainders, until the sum is the nearest whole number to the total."""
    values = values.round(_DECIMALS)
    whole = np.floor(values)
    remainders = (values - whole).round(_DECIMALS)
    spare = int(np.floor(remainders.sum() + 0.5))
    whole[np.argsort(-remainders, kind="stable")[:spare]] += 1
    return whole


def round_table(table: Floats, row_totals: Floats) -> Floats:
    """Round each cell up or down so that rows meet their whole totals.

    Columns stay within one of their own totals wherever the rows allow it. This is a
    transportation problem, so the simplex method's answer is in whole numbers.
    """
    table = table.round(_DECIMALS + 2)
    whole = np.floor(table)
    remainders = table - whole
    rows, columns = np.nonzero(remainders)
    if not rows.size:
        return whole
    (height, width), cells = table.shape, np.arange(rows.size)
    in_row = sparse.coo_array((np.ones(rows.size), (rows, cells)), (height, rows.size))
    in_column = sparse.coo_array((np.ones(rows.size), (columns, cells)), (width, rows.size))
    each = sparse.eye_array(width)
    column_totals = remainders.sum(axis=0).round(_DECIMALS)
    column_floors = np.floor(column_totals)
    # The unknowns: cells rounded up, columns rounded up, and columns' excess and shortfall.
    last_resort = np.full(2 * width, 2.0 * (height + width))
    column_remainders = column_totals - column_floors
    costs = [1 - 2 * remainders[rows, columns], 1 - 2 * column_remainders, last_resort]
    limits = np.concatenate([np.ones(rows.size), column_remainders > 0, np.full(2 * width, height)])
    solution = linprog(
        np.concatenate(costs),
        A_eq=sparse.block_array([[in_row, None, None, None], [in_column, -each, -each, each]]),
        b_eq=np.concatenate([row_totals - whole.sum(axis=1), column_floors]),
        bounds=np.column_stack([np.zeros(limits.size), limits]),
        method="highs-ds",
    )
    if not solution.success:
        raise ValueError(f"the row totals cannot be met by rounding: {solution.message}")
    whole[rows, columns] += solution.x[: rows.size].round()
    return whole


def round_adjustment(rows: pa.Table) -> pa.Table:
    """Add whole figures for both dates. An area has the same total at each."""
    rows = rows.sort_by([(name, "ascending") for name in ("census_year", "area_code", "age")])
    years, ages = rows["census_year"].to_numpy(), rows["age"].to_numpy()
    exact = {name: rows[name].to_numpy() for name in ("men_added", "men_added_mid_year")}
    rounded = {name: np.full(len(rows), np.nan) for name in exact}
    for year in np.unique(years):
        census = years == year
        tables = {name: exact[name][census].reshape(-1, ages[census].max() + 1) for name in exact}
        for name, table in tables.items():
            # Totals with an unknown part cannot be controlled.
            if not np.isnan(table).any():
                area_totals = round_to_total(tables["men_added"].sum(axis=1))
                rounded[name][census] = round_table(table, area_totals).ravel()
    for name, values in rounded.items():
        rows = rows.append_column(f"{name}_rounded", pa.array(values, from_pandas=True))
    return rows
