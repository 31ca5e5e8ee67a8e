"""Delimited UTF-8 text in which each line under the header is one full row. DuckDB reads it."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import cache
from pathlib import Path

import duckdb
import numpy as np
import pyarrow as pa

from popledger import warehouse
from popledger.inputs.formats import encoding, grid
from popledger.runtime import stopping
from popledger.warehouse import Connection, identifier, literal

_SHARE_OF_MEMORY = 1 / 4
# The rows in one of DuckDB's row groups.
_BATCH = 122_880
_MOST_DISTINCT = _BATCH // 5


def read(
    path: Path, separator: str, header: int, width: int, columns: Mapping[str, int]
) -> tuple[pa.Table | str, int] | None:
    """The rows, in memory or as SQL, and their number. None if the file is not regular."""
    if (name := grid.path_literal(path)) is None:
        return None
    # DuckDB's sniffer misreads dates and codes in silence, so every column is read as text.
    types = ", ".join(f"c{at}: 'varchar'" for at in range(width))
    scan = (
        f"read_csv({name}, auto_detect=false, header=false, skip={header + 1}, "
        f"delim={literal(separator)}, quote='\"', escape='\"', "
        f"strict_mode=true, hive_partitioning=false, columns={{{types}}})"
    )
    chosen = ", ".join(f"c{at} as {identifier(column)}" for column, at in columns.items())
    full_rows = f"{scan} where {_is_full(width)}"
    lines = _count_lines(path) - header - 1
    # Arrow reports DuckDB's errors as its own.
    with suppress(duckdb.Error, pa.ArrowInvalid, OSError), _scratch().cursor() as connection:
        stopping.interruptible(connection)
        if lines and _folder_fits_in_memory(path.parent):
            rows = _held(connection, f"select {chosen} from {full_rows}")
            if len(rows) == lines:
                numbers = pa.array(np.arange(lines) + header + 2)
                return rows.append_column("source_row", numbers), lines
        elif warehouse.value(connection, f"select count(*) from {full_rows}") == lines:
            row = f"row_number() over () + {header + 1} as source_row"
            return f"(select {chosen}, {row} from {scan})", lines
    return None


def _is_full(width: int) -> str:
    """A condition that raises an error at a row with under two values. Most pass its first test."""
    filled = [f"if(c{at} > ' ', 1, 0)" for at in range(min(width, 50))]
    tests = " ".join(f"when {' + '.join(cells)} > 1 then true" for cells in (filled[:2], filled))
    return f"case {tests} else error('a row is not full') end"


def _folder_fits_in_memory(folder: Path) -> bool:
    """Every file is read before any is loaded. One that is not held is parsed three times."""
    most = (warehouse.limits().memory_bytes or _default_memory()) * _SHARE_OF_MEMORY
    return sum(path.stat().st_size for path in folder.iterdir() if path.is_file()) <= most


@cache
def _default_memory() -> int:
    """What DuckDB allows itself on this machine."""
    with duckdb.connect() as connection:
        query = "select parse_formatted_bytes(current_setting('memory_limit'))"
        return int(warehouse.value(connection, query))


def _held(connection: Connection, query: str) -> pa.Table:
    """Columns that repeat become dictionaries, so that DuckDB works on each distinct value once."""
    # With room to run ahead, DuckDB goes on parsing while the last batch is encoded.
    connection.execute("set streaming_buffer_size = '64MB'")
    reader = connection.sql(query).to_arrow_reader(_BATCH)
    batches: list[pa.RecordBatch] = []
    repeats: list[bool] = []
    for batch in _full_batches(reader):
        repeats = repeats or [len(column.unique()) <= _MOST_DISTINCT for column in batch]
        columns = [
            c.dictionary_encode() if is_few else c for c, is_few in zip(batch, repeats, strict=True)
        ]
        batches.append(pa.record_batch(columns, batch.schema.names))
    return pa.Table.from_batches(batches, None if batches else reader.schema)


def _full_batches(reader: pa.RecordBatchReader) -> Iterator[pa.RecordBatch]:
    """DuckDB stores a short batch twice, the second time merged with its neighbours."""
    waiting = reader.schema.empty_table()
    for batch in reader:
        waiting = pa.concat_tables([waiting, pa.table(batch)])
        if len(waiting) >= _BATCH:
            yield from waiting[:_BATCH].combine_chunks().to_batches()
            waiting = waiting[_BATCH:]
    if len(waiting):
        yield from waiting.combine_chunks().to_batches()


@cache
def _scratch() -> Connection:
    """Shared, since opening a database takes longer than checking a small file."""
    return warehouse.connect(":memory:")


def _count_lines(path: Path) -> int:
    """Without the empty ones at the end."""
    ends = trailing = 0
    for block in encoding.blocks(path):
        ends += int(np.count_nonzero(np.frombuffer(block, np.uint8) == ord("\n")))
        text = block.rstrip(b"\r\n")
        trailing = block[len(text) :].count(b"\n") + (0 if text else trailing)
    return ends - trailing + 1
