"""Fill one table of `raw` from its sources, and name the values that cannot be read."""

import duckdb

from popledger.inputs import values
from popledger.inputs.source import Source
from popledger.inputs.specification import Table
from popledger.warehouse import Connection, identifier, literal

EXAMPLES = 3


def create_empty(connection: Connection, table: Table) -> None:
    columns = [
        f"{sql} as {identifier(name)}"
        for column in table.columns
        for name, sql in values.parse(column, "null::varchar").columns.items()
    ]
    connection.execute(
        f"create or replace table raw.{table.name} as "
        f"select {', '.join(columns)}, 0 as source_id, 0::bigint as source_row limit 0"
    )


def append(connection: Connection, table: Table, source: Source, source_id: int) -> list[str]:
    """Add a source's rows to the table, unless it has faults, which are returned."""
    rows = source.rows
    if not isinstance(rows, str):
        connection.register("source_rows", rows)
        rows = "source_rows"
    try:
        present = {name.lower() for name in connection.sql(f"from {rows}").columns}
        missing = [c.name for c in table.columns if not c.optional and c.name not in present]
        if missing:
            return [f"{source.place}: the header lacks the column {name}." for name in missing]
        connection.execute(f"create or replace temp table parsed as {_parse(table, rows, present)}")
    except duckdb.Error as error:
        # DuckDB's later lines quote the row, which may be a member's.
        return [f"{source.place}: cannot be read: {str(error).splitlines()[0]}"]
    row = "source_row" if "source_row" in present else f"rowid + {source.first_row}"
    faults = _bad_values(connection, table, source, row)
    if not faults:
        connection.execute(
            f"insert into raw.{table.name} by name select "
            f"columns(lambda name: not starts_with(name, 'bad_') and name != 'source_row'), "
            f"{source_id} as source_id, {row} as source_row from parsed"
        )
    connection.execute("drop table parsed")
    return faults


def _parse(table: Table, rows: str, present: set[str]) -> str:
    texts, columns = [], []
    for column in table.columns:
        text = f"text_{column.name}"
        if column.name in present:
            texts.append(f"nullif(trim({identifier(column.name)}::varchar), '') as {text}")
        else:
            texts.append(f"{literal(column.default) if column.default else 'null'}::text as {text}")
        parsed = values.parse(column, text).columns
        columns += [f"{sql} as {identifier(name)}" for name, sql in parsed.items()]
        may_be_blank = column.optional and column.default is None
        bad = text if may_be_blank else f"coalesce({text}, '')"
        first = identifier(next(iter(parsed)))
        columns.append(f"case when {first} is null then {bad} end as bad_{column.name}")
    if "source_row" in present:
        texts.append("source_row")
        columns.append("source_row")
    return f"select {', '.join(columns)} from (select {', '.join(texts)} from {rows})"


def _bad_values(connection: Connection, table: Table, source: Source, row: str) -> list[str]:
    faults = []
    for column in table.columns:
        bad = f"bad_{column.name}"
        found = connection.execute(
            f"select {row}, {bad}, count(*) over () from parsed "
            f"where {bad} is not null order by 1 limit {EXAMPLES}"
        ).fetchall()
        expected = values.parse(column, "").expected
        for number, text, _ in found:
            shown = "the value" if table.confidential else repr(text[:60])
            cause = f"{shown} is not {expected}" if text else f"is blank, and must be {expected}"
            faults.append(f"{source.place}, row {number}, column {column.name}: {cause}.")
        if found and (more := found[0][2] - EXAMPLES) > 0:
            faults.append(f"{source.place}, column {column.name}: {more:,} more such rows.")
    return faults
