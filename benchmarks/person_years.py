"""Person-years by age and year from the same spells: our models, and `survival`'s `pyears`."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from pathlib import Path

import numpy as np
from measure import Stage, best_of
from survival.population import pyears

from popledger import warehouse
from popledger.dbt_project import compiled, manifest

YEAR = 365.25
_MODELS = (
    *("int_attribute_values", "int_attribute_places", "int_attribute_profiles"),
    *("int_follow_up_pieces", "int_follow_up_counts", "int_exposure"),
)
_SPELLS = "intermediate.int_follow_up_spells"
# `pyears` is asked for one table, so the models are given one rule of follow-up and no attributes.
_ATTRIBUTES = "raw.member_attributes"
_CONSISTENT = f"""
    select * replace (false as in_until_exit, false as in_until_lost) from {_SPELLS}
    where in_consistent"""
_EPOCH = date(1970, 1, 1)

Cells = dict[tuple[int, int], float]


@dataclass(frozen=True)
class Comparison:
    spells: int
    ours: Stage
    peer: Stage
    # The largest relative difference, among cells of at least 1,000 person-years.
    difference: float


def compare(finished: Path) -> Comparison:
    """Both start from spells in memory, and `pyears` from arrays that are ready for it."""
    connection = _with_spells_in_memory(finished)
    ours = best_of("popledger", lambda: _our_cells(connection))
    tabulate = peer(connection, "in_consistent")
    theirs = best_of("pyears", tabulate)
    cells, expected = _our_cells(connection), tabulate()
    differences = [abs(cells.get(at, 0) / n - 1) for at, n in expected.items() if n >= 1000]
    spells = warehouse.value(connection, f"select count(*) from {_SPELLS}")
    return Comparison(spells, ours, theirs, max(differences, default=float("nan")))


def peer(connection: warehouse.Connection, condition: str) -> Callable[[], Cells]:
    """A function that gives person-years by year and age. Its ages change every 365.25 days."""
    [(first, last)] = connection.sql(
        "select min(year), max(year) from intermediate.int_rate_years"
    ).fetchall()
    spells = connection.sql(
        f"select end_date - start_date as days, start_date - date '{_EPOCH}' as day, "
        f"start_date - birth_date as age from {_SPELLS} where {condition}"
    ).fetchnumpy()
    days = spells["days"].astype(float)
    at_start = np.column_stack([spells["day"], spells["age"]]).astype(float)
    years, ages = range(first, last + 1), range(200)
    cuts = [
        [float((date(year, 1, 1) - _EPOCH).days) for year in [*years, last + 1]],
        [YEAR * age for age in [*ages, ages.stop]],
    ]

    def tabulate() -> Cells:
        # The compiled routine itself, without the cost of the package's formula interface.
        dims = [len(years), len(ages)]
        result = pyears(days, factors=[0, 0], dims=dims, cuts=cuts, categories_data=at_start)
        cells = ((year, age) for age in ages for year in years)
        return {cell: n for cell, n in zip(cells, result.pyears, strict=True) if n}

    return tabulate


def _with_spells_in_memory(finished: Path) -> warehouse.Connection:
    nodes, connection = manifest.nodes(), warehouse.in_memory()
    others = {parent for name in _MODELS for parent in nodes[name].parents} - {*_MODELS}
    parents = {nodes[parent].relation for parent in others}
    sources = {source for name in _MODELS for source in nodes[name].sources}
    queries = {table: f"from {table}" for table in parents | sources}
    queries |= {_SPELLS: _CONSISTENT, _ATTRIBUTES: f"from {_ATTRIBUTES} limit 0"}
    with warehouse.open_finished(finished) as source:
        for table, query in queries.items():
            schema, name = table.split(".")
            warehouse.write_table(connection, schema, name, source.sql(query).to_arrow_table())
    return connection


def _our_cells(connection: warehouse.Connection) -> Cells:
    *counting, exposure = (manifest.nodes()[name] for name in _MODELS)
    for node in counting:
        compiled.create(connection, node)
    rows = connection.sql(
        f"select year, age, sum(days) from ({exposure.code}) where attribute = 'all' group by all"
    ).fetchall()
    return {(year, age): days / YEAR for year, age, days in rows}
