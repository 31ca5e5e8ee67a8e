"""Rows that share a key are never summed: equal ones count once, and others are a fault."""

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from popledger import warehouse
from popledger.inputs.source import Source
from popledger.inputs.specification import Table
from popledger.inputs.table import EXAMPLES
from popledger.warehouse import Connection, identifier, value

_KEYS_IN_MEMORY = 20_000_000


def settle(
    connection: Connection, table: Table, sources: Sequence[Source]
) -> tuple[dict[int, int], list[str]]:
    """The number of repeats dropped from each source, and the faults that remain."""
    dropped = {}
    if _may_share_keys(connection, table):
        dropped = _drop_repeats(connection, table)
        if faults := _conflicts(connection, table, sources):
            return dropped, faults
    return dropped, _overlapping_ages(connection, table, sources)


def _drop_repeats(connection: Connection, table: Table) -> dict[int, int]:
    """Keep the first of each set of equal rows. Returns the number dropped from each source."""
    compared = _columns(table, [column.name for column in table.columns])
    dropped = connection.execute(
        f"delete from raw.{table.name} where rowid not in "
        f"(select min(rowid) from raw.{table.name} group by {compared}) returning source_id"
    ).df()
    return {int(source): int(rows) for source, rows in dropped.source_id.value_counts().items()}


def _conflicts(connection: Connection, table: Table, sources: Sequence[Source]) -> list[str]:
    pairs = _neighbours(connection, table, _columns(table, table.key), "rowid", "true")
    key = ", ".join(table.key)
    return [
        f"{_place(sources, *pair[:2])}: has the same {key} as {_place(sources, *pair[2:])}, "
        "but other values. Keep one of them."
        for pair in pairs
    ]


def _overlapping_ages(connection: Connection, table: Table, sources: Sequence[Source]) -> list[str]:
    if "age" not in table.key or not _any_bands_overlap(connection, table):
        return []
    others = _columns(table, [name for name in table.key if name != "age"]) or "1"
    overlap = "age_from <= lag(coalesce(age_to, 999)) over neighbours"
    return [
        f"{_place(sources, *pair[:2])}, column age: overlaps the ages of "
        f"{_place(sources, *pair[2:])}, so people would be counted twice."
        for pair in _neighbours(connection, table, others, "age_from, age_to", overlap)
    ]


def _any_bands_overlap(connection: Connection, table: Table) -> bool:
    """Most tables use one set of ages throughout, and then need no sorting."""
    bands = connection.execute(
        f"select distinct age_from, coalesce(age_to, 999) from raw.{table.name} order by all"
    ).fetchall()
    return any(later[0] <= earlier[1] for earlier, later in pairwise(bands))


def _neighbours(
    connection: Connection, table: Table, partition: str, order: str, condition: str
) -> list[tuple[int, int, int, int]]:
    return connection.execute(
        "select source_id, source_row, lag(source_id) over neighbours as other_source, "
        f"lag(source_row) over neighbours from raw.{table.name} "
        f"window neighbours as (partition by {partition} order by {order}) "
        f"qualify other_source is not null and {condition} order by all limit {EXAMPLES}"
    ).fetchall()


def _may_share_keys(connection: Connection, table: Table) -> bool:
    """By their hashes, and a share of them at a time, so that memory stays flat."""
    if not table.key:
        return False
    shares = 1 + value(connection, f"select count(*) from raw.{table.name}") // _KEYS_IN_MEMORY
    key = f"hash({_columns(table, table.key)})"
    for share in range(shares):
        condition = f"key % {shares} = {share}" if shares > 1 else "true"
        query = f"select {key} as key from raw.{table.name} where {condition}"
        # numpy sorts them in half the time that DuckDB takes to count them, and in less memory.
        hashes = connection.execute(query).fetchnumpy()["key"]
        if hashes.size > 1 and _has_repeats(hashes):
            return True
    return False


def _has_repeats(hashes: NDArray[np.uint64]) -> bool:
    middle = hashes.size // 2
    hashes.partition(middle)
    with ThreadPoolExecutor(min(warehouse.limits().threads or 2, 2)) as pool:
        list(pool.map(np.ndarray.sort, np.split(hashes, [middle])))
    return bool((hashes[1:] == hashes[:-1]).any())


def _columns(table: Table, names: Sequence[str]) -> str:
    """The columns of `raw` to compare: `20-24` and `20 to 24` are one age."""
    kinds = {column.name: column.kind for column in table.columns}
    suffixes = {"age": ("_from", "_to"), "partial_date": ("", "_precision")}
    return ", ".join(
        identifier(name + suffix) for name in names for suffix in suffixes.get(kinds[name], ("",))
    )


def _place(sources: Sequence[Source], source_id: int, row: int) -> str:
    return f"{sources[source_id].place}, row {row}"
