"""The figures that one file offers for one input table, and why each is left out, if it is."""

from collections.abc import Iterable, Sequence
from typing import Any

import pyarrow as pa

from popledger.errors import InputError
from popledger.inputs.official.figures import Figures
from popledger.inputs.official.labels import CHANGES, STOCKS
from popledger.warehouse import Connection

CELL = "area, year, sex, age_from, age_to, measure"
MISSING = "marked as missing"
_MEASURES = {
    "population": STOCKS,
    "census": STOCKS,
    "deaths": ("deaths",),
    "components": CHANGES,
    "component_totals": (*STOCKS, *CHANGES),
    "registered_births": ("births",),
    "births_by_sex": ("births", "sex_ratio"),
    "life_tables": ("death_probability",),
}


class Ledger:
    """`cells` holds every figure, and the view `kept` those with no reason to be set aside."""

    def __init__(
        self, connection: Connection, file_name: str, table: str, parts: Sequence[Figures]
    ) -> None:
        self.connection, self.file_name, self.table, self.parts = (
            connection,
            file_name,
            table,
            parts,
        )
        self.sheets = list(dict.fromkeys(figures.block.sheet.name for figures in parts))
        self.notes: list[str] = []
        self.faults: list[str] = []
        # Why another file's figures for the same year are to be preferred.
        self.gives_way: str | None = None
        tables = []
        for figures in parts:
            rows, sheet = (
                figures.table(_MEASURES[table]),
                self.sheets.index(figures.block.sheet.name),
            )
            tables.append(
                rows.append_column("sheet", pa.repeat(pa.scalar(sheet, pa.int16()), len(rows)))
            )
            self.faults += [f"{self.place(sheet)}, {fault}" for fault in figures.context.faults]
            self.notes += [f"{self.place(sheet)}, {note}" for note in figures.notes]
        self.raise_faults()
        connection.register("figures", pa.concat_tables(tables))
        connection.execute(
            "create table cells as from figures where measure in ?", [list(_MEASURES[table])]
        )
        connection.unregister("figures")
        connection.execute("create or replace view kept as from cells where reason is null")

    def place(self, sheet: int, row: int | None = None) -> str:
        name = self.sheets[sheet]
        return self.file_name + (f", {name}" if name else "") + (f", row {row}" if row else "")

    def note(self, text: str) -> None:
        self.notes.append(f"{self.file_name}: {text}")

    def raise_faults(self) -> None:
        if self.faults:
            raise InputError(*dict.fromkeys(self.faults))

    def query(self, sql: str, *parameters: object) -> list[tuple[Any, ...]]:
        return self.connection.execute(sql, parameters).fetchall()

    def distinct(self, column: str, condition: str = "true") -> list[Any]:
        rows = self.query(f"select distinct {column} from kept where {condition} order by 1")
        return [row[0] for row in rows]

    def has(self, condition: str) -> bool:
        return bool(self.query(f"select true from cells where {condition} limit 1"))

    def set_aside(self, reason: str, condition: str, *parameters: object) -> int:
        sql = f"update cells set reason = ? where reason is null and ({condition})"
        return int(self.query(sql, reason, *parameters)[0][0])

    def set_aside_each(self, reason: str, columns: str, keys: Iterable[tuple[object, ...]]) -> None:
        """Set aside the figures whose values in these columns are one of the keys."""
        if values := list(zip(*keys, strict=True)):
            self.connection.register("keys", pa.table(values, names=columns.split(", ")))
            self.set_aside(reason, f"({columns}) in (select {columns} from keys)")
