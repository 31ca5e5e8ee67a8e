"""The SQL that turns one column of a source into its columns of `raw`."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

import pyarrow as pa

from popledger.inputs import values
from popledger.inputs.specification import Column
from popledger.inputs.values import labels, plain
from popledger.inputs.values.outcome import Bad, Marker, Outcome
from popledger.inputs.words import trimmed
from popledger.settings.files import Files
from popledger.warehouse import identifier, literal

# Up to here, searching a list for each row costs less than a join and the sort that must follow it.
_MOST_SEARCHED = 256
# The cell of a column that the source lacks, and that has no default.
ABSENT = "null::varchar"
_LABELS = ("age", "boolean", "code", "year")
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
            if self._is_typed_number:
                # The marker -9 may have been saved as -9.0.
                numbers = f"try_cast([{markers}] as double[])"
                condition += f" and not list_contains({numbers}, try_cast({self.cell} as double))"
        return f"coalesce({condition}, false)"

    @property
    def _is_typed_number(self) -> bool:
        return self.column.kind == "number" and self.sql_type == "VARCHAR"

    @property
    def spellings(self) -> str:
        """An aggregate: a list of the spellings that must be read one by one."""
        cells, each = f"list(distinct {self.cell})", replace(self, cell="spelt")
        # Labels repeat, so each is tested once, rather than once a row.
        if not (self.column.kind in _LABELS or labels.is_area_code(self.column)):
            cells += f" filter (not {self.is_plain})"
        odd = f"[{each.text} for spelt in {cells} if not {each.is_plain}]"
        if self._is_typed_number:
            # One plain decimal stands for them all, to show the column's decimal mark.
            shows_point = f"contains({self.cell}, '.') and {self.is_plain}"
            return f"list_append({odd}, min({self.cell}) filter ({shows_point}))"
        return odd

    def learn(self, outcomes: Mapping[str, Outcome]) -> None:
        """Text that means just what it says, as most labels do, needs no lookup."""
        is_text = self.column.kind == "text" and self.sql_type == "VARCHAR"
        self.outcomes = {
            text: outcome for text, outcome in outcomes.items() if not is_text or outcome != (text,)
        }

    @property
    def is_joined(self) -> bool:
        return len(self.outcomes) > _MOST_SEARCHED

    @property
    def place(self) -> str:
        """A column that gives each row's place in a short lookup."""
        return f"list_position(getvariable('{self.lookup}').spelling, {self.text}) as {self.lookup}"

    def found(self, name: str) -> str:
        """A column of the lookup, which is null in a row whose spelling is not there."""
        if self.is_joined:
            return f"{self.lookup}.{name}"
        return f"getvariable('{self.lookup}').{name}[given.{self.lookup}]"

    @property
    def join(self) -> str:
        return f"left join {self.lookup} on {self.text} = {self.lookup}.spelling"

    @property
    def is_absent(self) -> bool:
        return self.cell == ABSENT

    def selected(self) -> list[str]:
        if self.is_absent:
            return [f"null as {identifier(name)}" for name in plain.raw_columns(self.column)]
        direct = plain.plain(self.column, self.cell, self.sql_type).values
        selected = []
        for name, sql in zip(map(identifier, plain.raw_columns(self.column)), direct, strict=True):
            if self.needs_lookup and sql == "null":
                sql = self.found(name)
            elif self.needs_lookup:
                sql = f"if({self.found('spelling')} is null, {sql}, {self.found(name)})"
            elif self.outcomes:
                blanks = ", ".join(map(literal, self.outcomes))
                sql = f"if({self.text} in ({blanks}), null, {sql})"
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
