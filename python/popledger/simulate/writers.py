"""Tables to CSV or Parquet files a part at a time, or to Stata or SPSS files whole."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.csv
import pyarrow.parquet

Labels = Mapping[str, Mapping[int, str]]


@contextmanager
def table_writer(
    path: Path, schema: pa.Schema, quoted: bool = False, labels: Labels | None = None
) -> Iterator[Callable[[pa.Table], None]]:
    """Yield a function that appends rows to the file, whose suffix gives its format."""
    if path.suffix in (".dta", ".sav"):
        parts: list[pa.Table] = []
        yield parts.append
        _write_statistical(path, pa.concat_tables(parts), labels or {})
        return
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


def _write_statistical(path: Path, table: pa.Table, labels: Labels) -> None:
    import pyreadstat

    # Neither format has true and false.
    fields = [f.with_type(pa.int32()) if f.type == pa.bool_() else f for f in table.schema]
    frame = table.cast(pa.schema(fields)).to_pandas()
    own: dict[str, Any] = {
        name: dict(labels[name]) for name in table.column_names if name in labels
    }
    write = pyreadstat.write_dta if path.suffix == ".dta" else pyreadstat.write_sav
    try:
        write(frame, str(path.absolute()), variable_value_labels=own)
    except (pyreadstat.ReadstatError, pyreadstat.PyreadstatError) as error:
        raise OSError(str(error)) from error
