"""Tables to CSV or Parquet files, a part at a time."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.csv
import pyarrow.parquet


@contextmanager
def table_writer(
    path: Path, schema: pa.Schema, quoted: bool = False
) -> Iterator[Callable[[pa.Table], None]]:
    """Yield a function that appends rows to the file, whose suffix gives its format."""
    with path.open("wb") as file:
        if path.suffix == ".parquet":
            writer = pyarrow.parquet.ParquetWriter(file, schema)
        else:
            # Arrow would quote the header, whatever the quoting style.
            file.write(",".join(schema.names).encode() + b"\n")
            options = pyarrow.csv.WriteOptions(
                include_header=False,
                batch_size=16_384,
                quoting_style="needed" if quoted else "none",
            )
            writer = pyarrow.csv.CSVWriter(file, schema, write_options=options)
        with writer:
            yield writer.write_table


def write_frame(path: Path, frame: pd.DataFrame) -> None:
    columns = {str(name): pa.array(frame[name], from_pandas=True) for name in frame.columns}
    quoted = False
    for name, column in columns.items():
        if pd.api.types.is_string_dtype(frame[name]):
            columns[name] = column.cast(pa.string())
            labels = pc.unique(column).cast(pa.string())
            quoted |= bool(pc.any(pc.match_substring_regex(labels, '[",\r\n]')).as_py())
    table = pa.table(columns)
    with table_writer(path, table.schema, quoted) as append:
        append(table)
