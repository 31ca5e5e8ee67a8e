"""Fill one table of `raw` from its sources, and name the values that cannot be read.

A source is scanned twice, and never copied: once for the spellings that are not plain, and once to
insert it.
"""

import re
from collections.abc import Sequence
from contextlib import ExitStack
from dataclasses import dataclass, field

import duckdb

from popledger.inputs import values
from popledger.inputs.reading import ABSENT, Reading
from popledger.inputs.source import Source
from popledger.inputs.specification import Column, Table
from popledger.inputs.values import numbers
from popledger.inputs.values.outcome import Marker
from popledger.inputs.values.plain import is_numeric, raw_columns
from popledger.settings.files import Files
from popledger.warehouse import Connection, identifier, literal, value

EXAMPLES = 3
# Compressing ids would take a third of the time that their rows take to insert.
_STORED_AS = {"member_id": " using compression uncompressed"}


@dataclass
class Appended:
    faults: list[str] = field(default_factory=list)
    totals: int = 0
    # Columns of text that the file held as numbers, and so without leading zeros.
    numeric_text: list[str] = field(default_factory=list)


def create_empty(connection: Connection, table: Table) -> None:
    columns = [
        f"{identifier(name)} {sql_type}{_STORED_AS.get(name, '')}"
        for column in table.columns
        for name, sql_type in raw_columns(column).items()
    ]
    connection.execute(
        f"create or replace table raw.{table.name} "
        f"({', '.join(columns)}, source_id integer, source_row bigint)"
    )


def append(
    connection: Connection, table: Table, source: Source, source_id: int, options: Files
) -> Appended:
    """Add a source's rows to the table, unless it has faults."""
    with ExitStack() as registered:

        def register(name: str, rows: object) -> str:
            connection.register(name, rows)
            registered.callback(connection.unregister, name)
            return name

        rows = source.rows if isinstance(source.rows, str) else register("source_rows", source.rows)
        try:
            described = connection.execute(f"describe from {rows}").fetchall()
            types = {name.lower(): sql_type for name, sql_type, *_ in described}
            if missing := [c.name for c in table.columns if not c.optional and c.name not in types]:
                return Appended([f"{source.place}: lacks the column {name}." for name in missing])
            if "source_row" not in types:
                number = f"row_number() over () + {source.first_row - 1}"
                rows = f"(select *, {number} as source_row from {rows})"
            readings = [_reading(connection, c, rows, types, options) for c in table.columns]
            _read_spellings(connection, table, source, rows, readings)
            for reading in readings:
                if reading.needs_lookup:
                    register(reading.lookup, reading.lookup_table())
                    if not reading.is_joined:
                        _keep_as_lists(connection, reading.lookup)
            return _check_and_insert(connection, table, source, source_id, rows, readings)
        except duckdb.Error as error:
            if not _is_the_files_fault(error):
                raise
            # DuckDB's own words may quote a value, which may be a member's.
            cause = "it is damaged" if table.confidential else str(error).splitlines()[0]
            return Appended([f"{source.place}: cannot be read: {cause}."])


def _keep_as_lists(connection: Connection, lookup: str) -> None:
    """A variable of the same name, with a list for each column."""
    connection.execute(
        f"set variable {lookup} = (select lists from (select list(columns(*)) from {lookup}) lists)"
    )


def _is_the_files_fault(error: duckdb.Error) -> bool:
    if isinstance(error, duckdb.IOException | duckdb.TransactionException):
        return not re.search("write|space|commit", str(error), re.IGNORECASE)
    ours = duckdb.OutOfMemoryException | duckdb.InterruptException | duckdb.FatalException
    return not isinstance(error, ours)


def _reading(
    connection: Connection, column: Column, rows: str, types: dict[str, str], options: Files
) -> Reading:
    if column.name in types:
        given = Reading(column, f"given.{identifier(column.name)}", types[column.name], options)
        # A template's optional column may have been left empty.
        filled = f"select true from {rows} as given where trim({given.text}) != '' limit 1"
        if column.default is None or value(connection, filled):
            return given
    cell = ABSENT if column.default is None else f"{literal(column.default)}::varchar"
    return Reading(column, cell, "VARCHAR", Files())


def _read_spellings(
    connection: Connection, table: Table, source: Source, rows: str, readings: Sequence[Reading]
) -> None:
    given = [r for r in readings if not r.is_absent]
    query = f"select {', '.join(r.spellings for r in given)} from {rows} as given"
    [found] = connection.execute(query).fetchall()
    spellings = [[text for text in texts or () if text is not None] for texts in found]
    mark = source.decimal_mark or numbers.decimal_mark(
        [
            text
            for reading, texts in zip(given, spellings, strict=True)
            if reading.column.kind == "number" and reading.sql_type == "VARCHAR"
            # The exponent is how a workbook's own numbers arrive, whatever was typed beside them.
            for text in texts
            if "e" not in text
        ]
    )
    for reading, texts in zip(given, spellings, strict=True):
        outcomes = values.read_spellings(
            texts,
            reading.column,
            reading.options,
            "." if is_numeric(reading.sql_type) else mark,
            has_totals=not table.confidential,
        )
        reading.learn(outcomes)


def _check_and_insert(
    connection: Connection,
    table: Table,
    source: Source,
    source_id: int,
    rows: str,
    readings: Sequence[Reading],
) -> Appended:
    looked_up = [reading for reading in readings if reading.needs_lookup]
    joins = [reading.join for reading in looked_up if reading.is_joined]
    added = [reading.place for reading in looked_up if not reading.is_joined]
    if joins:
        added.append("row_number() over () as position")
    rows = f"(select {', '.join(['*', *added])} from {rows} as given)"
    joined = " ".join([f"{rows} as given", *joins])
    totals = [r.found("is_total") for r in looked_up if Marker.TOTAL in r.outcomes.values()]
    is_total = f"coalesce({' or '.join(totals) or 'false'}, false)"
    kept = f"from {joined} where not {is_total}"

    result = Appended()
    for reading in looked_up:
        if value(connection, f"select count(cause) from {reading.lookup}"):
            result.faults += _bad_values(connection, table, source, reading, kept)
    if result.faults:
        return result
    selected = ", ".join(sql for reading in readings for sql in reading.selected())
    # A join may shuffle the rows, and sums of them must not vary from run to run.
    inserted = value(
        connection,
        f"insert into raw.{table.name} select {selected}, {source_id}, given.source_row {kept}"
        + (" order by given.position" if joins else ""),
    )
    if totals:
        result.totals = value(connection, f"select count(*) from {joined} where {is_total}")
        if not inserted:
            result.faults.append(
                f"{source.place}: holds only totals, such as Persons or All ages. "
                "It needs the rows that they sum."
            )
    result.numeric_text = [
        r.column.name for r in readings if r.column.kind == "text" and is_numeric(r.sql_type)
    ]
    return result


def _bad_values(
    connection: Connection, table: Table, source: Source, reading: Reading, kept: str
) -> list[str]:
    name, spelling, why = reading.column.name, reading.found("spelling"), reading.found("cause")
    found = connection.execute(
        f"select given.source_row, {spelling}, {why}, count(*) over () {kept} "
        f"and {why} is not null order by all limit {EXAMPLES}"
    ).fetchall()
    faults = []
    for number, text, cause, _ in found:
        shown = "the value" if table.confidential or not text.strip() else repr(text[:60])
        faults.append(f"{source.place}, row {number}, column {name}: {shown} {cause}.")
    if found and (more := found[0][3] - EXAMPLES) > 0:
        faults.append(f"{source.place}, column {name}: {more:,} more such rows.")
    return faults
