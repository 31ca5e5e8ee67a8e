"""Write tidy CSV files that are safe to open in a spreadsheet."""

from collections.abc import Sequence
from pathlib import Path

import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from popledger.publish.released import MARKER

NOTICE_COLUMN = "notice"
_ROWS_AT_ONCE = 500_000
# Text that a spreadsheet would run. An apostrophe in front keeps it text.
_FORMULA = r"^(\s*[=+\-@\t\r\n])"


def write_csv(
    path: Path,
    rows: pd.DataFrame,
    notices: Sequence[str],
    suppressed: pd.DataFrame | None = None,
) -> None:
    with path.open("wb") as file:
        file.write(",".join([*rows, *([NOTICE_COLUMN] if notices else [])]).encode() + b"\n")
        for start in range(0, len(rows), _ROWS_AT_ONCE):
            part = slice(start, start + _ROWS_AT_ONCE)
            hidden = None if suppressed is None else suppressed.iloc[part]
            file.write(_lines(rows.iloc[part], notices, hidden))
            file.write(b"\n")


def _lines(
    rows: pd.DataFrame, notices: Sequence[str], suppressed: pd.DataFrame | None
) -> pa.Buffer:
    columns = {}
    for name in rows:
        columns[name] = _as_text(rows[name])
        if suppressed is not None and suppressed[name].any():
            columns[name] = pc.if_else(pa.array(suppressed[name].to_numpy()), MARKER, columns[name])
    if notices:
        # A column rather than a heading, so that the file stays tidy and any extract is labelled.
        label = "; ".join(notice.partition(":")[0] for notice in notices)
        columns[NOTICE_COLUMN] = pa.repeat(label, len(rows))
    lines = pc.binary_join_element_wise(*columns.values(), ",", null_handling="replace")
    return pc.binary_join(pa.ListArray.from_arrays([0, len(lines)], lines), "\n")[0].as_buffer()


def _as_text(column: pd.Series) -> pa.Array:
    """Arrow's own writer would quote every figure in a column that has a marker."""
    # Labels repeat, so each distinct value is worked on once.
    codes, distinct = pd.factorize(column)
    text = pa.array(distinct)
    if isinstance(text, pa.ChunkedArray):
        text = text.combine_chunks()
    is_text = pa.types.is_string(text.type) or pa.types.is_large_string(text.type)
    text = text.cast(pa.string())
    if is_text:
        text = pc.replace_substring_regex(text, _FORMULA, r"'\1")
        quoted = pc.binary_join_element_wise('"', pc.replace_substring(text, '"', '""'), '"', "")
        text = pc.if_else(pc.match_substring_regex(text, '[",\r\n]'), quoted, text)
    return text.take(pa.array(codes, mask=codes < 0))
