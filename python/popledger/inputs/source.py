"""What every reader hands to the loader."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

import pyarrow as pa


@dataclass(frozen=True)
class Source:
    """Rows for one input table, under the specification's column names, not yet parsed.

    A column `source_row`, if there is one, gives each row's place in the file. Otherwise
    rows are numbered in order from `first_row`.
    """

    table: str
    path: Path
    # A table in memory, or a DuckDB table expression such as `read_parquet(...)`.
    rows: pa.Table | str
    first_row: int = 2
    # The sheet or block, where the file has several.
    part: str | None = None
    # Rows that the reader left out, by reason.
    set_aside: Mapping[str, int] = field(default_factory=dict)

    # What a recognised file was taken for, such as "mid-year estimates (MYE2)".
    taken_for: str | None = None
    # The decimal mark of text that could have either, such as 1.234. None if it is not known.
    decimal_mark: str | None = "."

    @property
    def place(self) -> str:
        return f"{self.path.name}, {self.part}" if self.part else self.path.name
