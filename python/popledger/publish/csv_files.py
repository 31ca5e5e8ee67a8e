"""Write tidy CSV files that are safe to open in a spreadsheet."""

from collections.abc import Sequence
from pathlib import Path

import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from popledger import warehouse
from popledger.publish.released import MARKER

NOTICE_COLUMN = "notice"
# Text that a spreadsheet would run. An apostrophe in front keeps it text.
_FORMULA = r"^(\s*[=+\-@\t\r\n])"


def write_csv(
    path: Path,
    rows: pd.DataFrame,
    notices: Sequence[str],
    suppressed: pd.DataFrame | None = None,
) -> None:
    columns = {}
    for name in rows:
        columns[name] = _as_text(pa.array(rows[name], from_pandas=True))
        if suppressed is not None and suppressed[name].any():
            columns[name] = pc.if_else(pa.array(suppressed[name]), MARKER, columns[name])
    if notices:
        # A column rather than a heading, so that the file stays tidy and any extract is labelled.
        label = "; ".join(notice.partition(":")[0] for notice in notices)
        columns[NOTICE_COLUMN] = pa.repeat(label, len(rows))
    with warehouse.connect(":memory:") as connection:
        connection.register("released", pa.table(columns))
        connection.execute(
            f"copy released to {warehouse.literal(str(path.resolve()))} (format csv)"
        )


def _as_text(values: pa.Array) -> pa.Array:
    text = values.cast(pa.string())
    if pa.types.is_string(values.type) or pa.types.is_large_string(values.type):
        return pc.replace_substring_regex(text, _FORMULA, r"'\1")
    return text
