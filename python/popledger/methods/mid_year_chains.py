"""Run the cohort-component chain for every area and sex, from long tables and back to one."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from popledger.methods import cohort_component
from popledger.methods.cohort_component import Floats

Columns = Mapping[str, NDArray[Any]]

_KEYS = ("chain_id", "year", "age")
_FIGURES = ("population", "published", "unexplained", "rolled_forward", "rebased")
# The values of `entry` in int_mid_year_entries.
_CHANGE, _PUBLISHED, _CENSUS = range(3)


def run_chains(chains: pa.Table, entries: pa.Table) -> pa.Table:
    """A row for each chain, year and age."""
    columns = {name: entries[name].to_numpy() for name in entries.column_names}
    order = np.argsort(columns["chain_id"], kind="stable")
    chains = chains.sort_by("chain_id")
    ids, wanted = columns["chain_id"][order], chains["chain_id"].to_numpy()
    firsts, lasts = np.searchsorted(ids, [wanted, wanted + 1])
    results = []
    for chain, first, last in zip(chains.to_pylist(), firsts, lasts, strict=True):
        own = {name: values[order[first:last]] for name, values in columns.items()}
        results.append(_run_chain(chain, own))

    def column(name: str, kind: pa.DataType) -> pa.Array:
        parts = [result[name].ravel() for result in results]
        return pa.array(np.concatenate(parts) if parts else [], kind, from_pandas=True)

    keys = {name: column(name, pa.int32()) for name in _KEYS}
    return pa.table(keys | {name: column(name, pa.float64()) for name in _FIGURES})


def _run_chain(chain: Mapping[str, Any], entries: Columns) -> Columns:
    shape = (chain["last_year"] - chain["base_year"] + 1, chain["top_age"] + 1)
    years = entries["year"] - chain["base_year"]
    cells = years * shape[1] + np.minimum(entries["age"], chain["top_age"])

    def grid(entry: int) -> Floats:
        """A year with no row at all is unknown."""
        chosen = entries["entry"] == entry
        sums = np.bincount(cells[chosen], entries["people"][chosen], shape[0] * shape[1])
        is_given = np.bincount(years[chosen], minlength=shape[0]) > 0
        return np.where(is_given[:, None], sums.reshape(shape), np.nan)

    changes, published, census = grid(_CHANGE)[1:], grid(_PUBLISHED), grid(_CENSUS)
    base = census[0] if chain["base"] == "census" else published[0]
    is_census = entries["entry"] == _CENSUS
    censuses = {
        int(year): census[year, : entries["age"][is_census & (years == year)].max() + 1]
        for year in np.unique(years[is_census])
    }
    population = cohort_component.roll_forward(base, changes)
    rolled = rebased = np.full(shape, np.nan)
    if any(year > 0 for year in censuses):
        rolled, rebased = cohort_component.rebase_on_censuses(base, changes, censuses)
    year, age = np.indices(shape, dtype=np.int32)
    return {
        "chain_id": np.full(shape, chain["chain_id"], dtype=np.int32),
        "year": year + chain["base_year"],
        "age": age,
        "population": population,
        "published": published,
        "unexplained": cohort_component.unexplained(published, changes),
        "rolled_forward": rolled,
        "rebased": rebased,
    }
