"""Parquet, which DuckDB streams with its own types."""

from collections.abc import Mapping
from pathlib import Path

import pyarrow as pa
import pyarrow.parquet

from popledger.errors import InputError
from popledger.inputs.formats.grid import Grid, Rows, path_literal
from popledger.warehouse import identifier

SUFFIXES = (".parquet", ".pq")


class Parquet(Grid):
    def __init__(self, path: Path) -> None:
        try:
            with path.open("rb") as file:
                opened = pyarrow.parquet.ParquetFile(file)
                self._count, names = opened.metadata.num_rows, opened.schema_arrow.names
        except (pa.ArrowException, OSError) as error:
            raise InputError(f"{path.name}: is not Parquet, or is damaged or cut short.") from error
        super().__init__(path, [names])

    def read(self, header: int, columns: Mapping[str, int]) -> Rows:
        if path := path_literal(self.path):
            chosen = ", ".join(f"#{at + 1} as {identifier(name)}" for name, at in columns.items())
            scan = f"read_parquet({path}, file_row_number=true, hive_partitioning=false)"
            return Rows(
                f"(select {chosen}, file_row_number + 1 as source_row from {scan})", self._count
            )
        with self.path.open("rb") as file:
            whole = pyarrow.parquet.read_table(file)
        table = {name: whole.column(at) for name, at in columns.items()}
        return Rows(pa.table({**table, "source_row": range(1, self._count + 1)}), self._count)
