"""A file or sheet that is named after an input table, and has its columns."""

import difflib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path

import pyarrow as pa

from popledger.inputs import specification, values
from popledger.inputs.formats.grid import Grid, Rows
from popledger.inputs.source import Source
from popledger.inputs.specification import Column, Table
from popledger.inputs.values.labels import read_boolean
from popledger.inputs.words import code_key, is_missing, listed, name_key
from popledger.settings import FILE_NAME
from popledger.settings.files import Files

DECIMAL_MARKS = {"point": ".", "comma": ","}


@dataclass(frozen=True)
class Match:
    """The row of a grid that is most like a table's header."""

    grid: Grid
    table: Table
    header: int
    # The file's name for each column of the table.
    names: Mapping[str, str]
    lacking: list[str]

    @property
    def cells(self) -> list[str]:
        return [cell for cell in self.grid.top[self.header] if cell] if self.grid.top else []

    @property
    def unused(self) -> list[str]:
        used = set(map(name_key, self.names.values()))
        return [cell for cell in self.cells if name_key(cell) not in used]


def named_table(name: str | None, options: Files) -> Table | None:
    """The table that the name of a file or sheet stands for."""
    tables = {name_key(table.name): table for table in specification.tables().values()}
    tables |= {name_key(own): tables[name_key(ours)] for own, ours in options.tables.items()}
    return tables.get(name_key(name or ""))


def table_of_file(path: Path, options: Files) -> Table | None:
    return named_table(path.name, options) or named_table(path.stem, options)


def match(grid: Grid, table: Table, options: Files) -> Match:
    own = options.columns.get(table.name, {})
    best = None
    for header, row in enumerate(grid.top or [[]]):
        keys = set(map(name_key, row))
        names = {
            c.name: own[c.name] if c.name in own and name_key(own[c.name]) in keys else c.name
            for c in table.columns
        }
        lacking = [
            c.name for c in table.columns if not c.optional and name_key(names[c.name]) not in keys
        ]
        if best is None or len(lacking) < len(best.lacking):
            best = Match(grid, table, header, names, lacking)
        if not lacking:
            break
    assert best is not None
    return best


def read(found: Match, options: Files) -> tuple[Source, int]:
    """The source, and its number of rows."""
    grid, table = found.grid, found.table
    positions = {ours: grid.position(found.header, own) for ours, own in found.names.items()}
    rows = grid.read(found.header, {name: at for name, at in positions.items() if at is not None})
    # A labelled column's numbers become text here, always with points.
    mark = None if any(rows.labels.values()) else options.decimal_mark
    source = Source(
        table.name,
        grid.path,
        _with_labels(rows, table, options),
        part=grid.sheet,
        set_aside=rows.set_aside,
        decimal_mark=DECIMAL_MARKS.get(mark or "", rows.decimal_mark),
    )
    return source, rows.count


def unused_columns(found: Match) -> Iterator[str]:
    if found.unused:
        keys = set(map(name_key, found.cells))
        absent = [ours for ours, own in found.names.items() if name_key(own) not in keys]
        yield (
            f"{found.grid.place}: columns not read: {listed(found.unused)}."
            + "".join(_misspelling(name, found) for name in absent)
        )


def lacking_columns(found: Match) -> Iterator[str]:
    place, required = found.grid.place, [c.name for c in found.table.columns if not c.optional]
    if not any(map(any, found.grid.top)):
        yield f"{place}: is empty. It needs a header row with {', '.join(required)}."
    elif found.lacking == required:
        yield f"{place}: has no header row with the columns {', '.join(required)}."
    else:
        for name in found.lacking:
            hint = _misspelling(name, found) or " Another name can be given as files.columns."
            yield f"{place}: the header lacks the column {name}.{hint}"


def mapping_faults(options: Files) -> Iterator[str]:
    tables = specification.tables()
    for name in sorted({*options.tables.values(), *options.columns} - set(tables)):
        yield f"{FILE_NAME}: files: `{name}` is not a table. The tables are: {', '.join(tables)}."
    columns = {f"{t.name}.{column.name}" for t in tables.values() for column in t.columns}
    for table, own in options.columns.items():
        for name in own:
            if table in tables and f"{table}.{name}" not in columns:
                yield f"{FILE_NAME}: files.columns: {table} has no column `{name}`."
    for name in sorted(set(options.codes) - {column.partition(".")[2] for column in columns}):
        yield f"{FILE_NAME}: files.codes: no table has a column `{name}`."


def _misspelling(name: str, found: Match) -> str:
    unused = {cell.lower(): cell for cell in found.unused}
    close = difflib.get_close_matches(name, unused, n=1, cutoff=0.7)
    return f" Is `{unused[close[0]]}` meant to be {name}?" if close else ""


def _with_labels(rows: Rows, table: Table, options: Files) -> pa.Table | str:
    """Put labels in place of the codes of a Stata, SPSS or SAS file."""
    result = rows.rows
    for column in table.columns:
        if (labels := rows.labels.get(column.name)) and not isinstance(result, str):
            cells = result[column.name].combine_chunks().dictionary_encode()
            codes = [str(code) for code in cells.dictionary.to_pylist()]
            own = values.own_codes(column, options)
            texts = [
                code if code_key(code) in own else _label(code, labels, column) for code in codes
            ]
            if texts != codes:
                at = result.column_names.index(column.name)
                result = result.set_column(at, column.name, pa.array(texts).take(cells.indices))
    return result


def _label(code: str, labels: Mapping[str, str], column: Column) -> str:
    label = labels.get(code_key(code))
    if label is None:
        return code
    if column.kind == "text":
        # Stata's `encode` numbers the ids, but a label may as well be the name of a numbered area.
        return label if any(map(str.isdigit, label)) or is_missing(label) else code
    if column.kind == "boolean" and code_key(code) == "0" and not read_boolean(label, column):
        return label if is_missing(label) else code
    if column.kind == "number" and not is_missing(label):
        return code
    if column.kind == "integer" and not is_missing(label) and not label.strip().isdigit():
        return code
    return label
