"""The SQL that turns one column of a source into its columns of `raw`."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import pyarrow as pa

from popledger.inputs import values
from popledger.inputs.specification import Column
from popledger.inputs.values import plain
from popledger.inputs.values.outcome import Bad, Marker, Outcome
from popledger.inputs.words import trimmed
from popledger.settings.files import Files
from popledger.warehouse import identifier, literal

_ARROW_TYPES = {
    "varchar": pa.string(),
    "integer": pa.int32(),
    "double": pa.float64(),
    "boolean": pa.bool_(),
    "date": pa.date32(),
}


@dataclass
class Reading:
    column: Column
    # SQL for the cell, and its type.
    cell: str
    sql_type: str
    options: Files
    # What each spelling that is not plain means.
    outcomes: Mapping[str, Outcome] = field(default_factory=dict)

    @property
    def lookup(self) -> str:
        return f"spellings_of_{self.column.name}"

    @property
    def may_be_missing(self) -> bool:
        return self.column.optional and self.column.default is None

    @property
    def text(self) -> str:
        return plain.as_text(self.cell, self.sql_type)

    @property
    def is_plain(self) -> str:
        if values.own_codes(self.column, self.options):
            return "false"
        condition = plain.plain(self.column, self.cell, self.sql_type).condition
        if markers := ", ".join(map(literal, self.options.missing_markers)):
            condition += f" and {self.text} not in ({markers})"
        return f"coalesce({condition}, false)"

    @property
    def join(self) -> str:
        return f"left join {self.lookup} on {self.text} = {self.lookup}.spelling"

    def selected(self) -> list[str]:
        direct = plain.plain(self.column, self.cell, self.sql_type).values
        selected = []
        for name, sql in zip(map(identifier, plain.raw_columns(self.column)), direct, strict=True):
            if self.needs_lookup:
                sql = f"if({self.lookup}.spelling is null, {sql}, {self.lookup}.{name})"
            elif self.outcomes:
                sql = f"if({self.is_plain}, {sql}, null)"
            selected.append(f"{sql} as {name}")
        return selected

    @property
    def needs_lookup(self) -> bool:
        """Not when the only odd values are the blanks of an optional column."""
        return (not self.may_be_missing and bool(self.outcomes)) or any(
            outcome is not Marker.MISSING for outcome in self.outcomes.values()
        )

    def lookup_table(self) -> pa.Table:
        outcomes = list(self.outcomes.values())
        table = {
            "spelling": pa.array(list(self.outcomes), pa.string()),
            "is_total": pa.array([outcome is Marker.TOTAL for outcome in outcomes], pa.bool_()),
            "cause": pa.array(map(self._cause, self.outcomes, outcomes), pa.string()),
        }
        for at, (name, sql_type) in enumerate(plain.raw_columns(self.column).items()):
            cells = [outcome[at] if isinstance(outcome, tuple) else None for outcome in outcomes]
            table[name] = pa.array(cells, _ARROW_TYPES[sql_type])
        return pa.table(table)

    def _cause(self, text: str, outcome: Outcome) -> str | None:
        if isinstance(outcome, Bad):
            return outcome.cause
        if outcome is not Marker.MISSING or self.may_be_missing:
            return None
        cause = "marks a missing value" if trimmed(text) else "is blank"
        if self.column.kind in ("number", "integer"):
            return f"{cause}, which is never taken as zero. Give the figure, or delete the row"
        return f"{cause}, and must be {values.expected(self.column)}"
