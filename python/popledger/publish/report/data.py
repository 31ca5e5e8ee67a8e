"""Query what the report may show: the released tables, and the public inputs that label them."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from contextlib import AbstractContextManager
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from popledger import warehouse
from popledger.dbt_project import manifest
from popledger.publish.contents import MARKER, Release, Table
from popledger.results import area_names

Row = dict[str, Any]
# The area of the overview.
ALL_AREAS = ""
# Each area costs the page about 12 kB.
MOST_AREAS = 1000

_PUBLIC = {
    "census": "from raw.census",
    "decades": "select opening_year, closing_year as census_year from staging.stg_decades",
    "trajectory_types": "from seeds.trajectory_types",
    "input_files": """select source, string_agg(distinct table_name, ', ' order by table_name)
        as tables from meta.input_rows group by source""",
}


class Data(AbstractContextManager["Data"]):
    """A suppressed number is NaN, and so is any sum of it. One that is merely absent is None."""

    def __init__(
        self, source: warehouse.Connection, released: Release, skipped: Mapping[str, str]
    ) -> None:
        self.released = released
        self._skipped = skipped
        level = warehouse.value(source, "select confidence_level from settings.uncertainty")
        self.level = f"{100 * level:g}%"
        self._registered: set[str] = set()
        # A database of its own, so that no query can reach an unreleased figure.
        self._connection = warehouse.connect(":memory:")
        # On one thread, groups and sums come in one order, so two runs write the same page.
        self._connection.execute("set threads = 1")
        for name, query in _PUBLIC.items():
            self._connection.register(name, source.sql(query).to_arrow_table())
        self._answered: dict[str, list[Row]] = {}
        self._names = area_names.by_code(source)

    def __exit__(self, *_: object) -> None:
        self._connection.close()

    def has(self, name: str) -> bool:
        """Whether a table was released. It can be queried once this has said so."""
        if name in self.released.tables and name not in self._registered:
            self._connection.register(name, _with_markers(self.released.tables[name]))
            self._registered.add(name)
        return name in self._registered

    def lacks(self, name: str) -> str:
        """Why a mart has nothing to show."""
        if name in self._skipped:
            return f"Left out for want of {self._skipped[name]}."
        return self.released.withheld.get(name, "These inputs give no figures to show.")

    def rows(self, query: str, *tables: str) -> list[Row]:
        """No rows, unless all the released tables named are present. Do not change the rows."""
        if not all(map(self.has, tables)):
            return []
        if query not in self._answered:
            self._answered[query] = self._connection.sql(query).to_arrow_table().to_pylist()
        return list(self._answered[query])

    def keep(self, name: str, query: str, source: str) -> str:
        """Work out a query on a released table once, for several others to read by this name."""
        if self.has(source) and name not in self._registered:
            self._connection.execute(f"create table {name} as {query}")
            self._registered.add(name)
        return name

    def area_name(self, code: str) -> str:
        return area_names.in_a_sentence(self._names.get(code, code))

    def place(self, row: Row) -> str:
        """What to call the area of a row from `with_all_areas`, in a sentence."""
        if row["place"] != ALL_AREAS:
            return self.area_name(row["place"])
        if row.get("areas") == 1 and "code" in row:
            return self.area_name(row["code"])
        return f"the {row['areas']:,} areas" if row.get("areas", 0) > 1 else "the areas together"

    def of_part(self, row: Row, word: str = "of") -> str:
        """Such as ` of Bristol`, in the overview of a run whose other figures cover more areas."""
        if row["area"] != ALL_AREAS:
            return ""
        query = "select count(distinct area_code) as areas from {} group by {}"
        counts = self.rows(query.format("census", "census_year"))
        counts += self.rows(query.format("official_population", "year"), "official_population")
        is_part = any(row["areas"] < n["areas"] for n in counts)
        return f" {word} {self.place(row)}" if is_part else ""

    def area_choices(self, codes: set[str]) -> dict[str, str]:
        """What a reader types for each area: its name, with its code if two share that name."""
        names = {code: self._names.get(code, code) for code in codes}
        uses = Counter(names.values())
        labels = {
            code: name if uses[name] == 1 else f"{name} ({code})" for code, name in names.items()
        }
        return dict(sorted(labels.items(), key=lambda item: item[1].casefold()))


def grouped(rows: Iterable[Row], column: str) -> dict[Any, list[Row]]:
    groups = defaultdict(list)
    for row in rows:
        groups[row[column]].append(row)
    return dict(groups)


def with_all_areas(table: str) -> str:
    """SQL for a table's rows under their own `area`, and again under all areas together.

    `place` is what to call them: all areas are named as the one area, if there is only one.
    """
    return f"""(
        with codes as (select distinct area_code from {table})
        select *, area_code as area, area_code as place from {table}
        where area_code in (from codes order by 1 limit {MOST_AREAS})
        union all
        select *, '{ALL_AREAS}', if((select count(*) from codes) = 1, area_code, '{ALL_AREAS}')
        from {table}
    )"""


def _with_markers(table: Table) -> pa.Table:
    columns = {}
    for name, values in table.rows.items():
        hidden = table.suppressed[name].to_numpy(bool)
        if not hidden.any() or pd.api.types.is_bool_dtype(values):
            columns[name] = pa.array(values, from_pandas=True)
        elif pd.api.types.is_numeric_dtype(values):
            numbers = values.to_numpy(float, na_value=np.nan)
            columns[name] = pa.array(numbers, mask=np.isnan(numbers) & ~hidden)
        else:
            columns[name] = pa.array(values.mask(hidden, MARKER), from_pandas=True)
    # A warehouse from an earlier release lacks the newer columns.
    specified = manifest.marts()[table.name].columns if table.name in manifest.marts() else {}
    absent = {name: pa.nulls(len(table.rows)) for name in specified if name not in columns}
    return pa.table(columns | absent)
