"""Write tidy CSV files that are safe to open in a spreadsheet."""

from collections.abc import Sequence
from pathlib import Path

import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from popledger.publish.released import MARKER

NOTICE_COLUMN = "notice"
_ROWS_AT_ONCE = 250_000
# Text that a spreadsheet would run. An apostrophe in front keeps it text.
_FORMULA = r"^(\s*[=+\-@\t\r\n])"


def write_csv(
    path: Path,
    rows: pd.DataFrame,
    notices: Sequence[str],
    suppressed: pd.DataFrame | None = None,
) -> None:
    # A column rather than a heading, so that the file stays tidy and any extract is labelled.
    label = "; ".join(notice.partition(":")[0] for notice in notices)
    labels = {NOTICE_COLUMN: label} if notices else {}
    with path.open("wb") as file:
        file.write(",".join([*rows, *labels]).encode() + b"\n")
        if rows.empty:
            return
        cells = pa.table(
            {n: _cells(rows[n], None if suppressed is None else suppressed[n]) for n in rows}
        )
        as_text = pa.schema(dict.fromkeys(cells.column_names, pa.string()))
        for batch in cells.to_batches(_ROWS_AT_ONCE):
            lines = pc.binary_join_element_wise(*batch.cast(as_text), *labels.values(), ",")
            whole = pc.binary_join(pa.ListArray.from_arrays([0, len(lines)], lines), "\n")
            file.writelines([whole[0].as_buffer(), b"\n"])


def _cells(column: pd.Series, hidden: pd.Series | None) -> pa.DictionaryArray:
    """Arrow's own writer would quote every figure in a column that has a marker."""
    # Labels repeat, so each distinct value is worked on once.
    codes, distinct = pd.factorize(column)
    # The marker and the blank go first, so the -1 of a missing value comes to the blank.
    codes += 2
    if hidden is not None:
        codes[hidden.to_numpy(bool)] = 0
    texts = pa.concat_arrays([pa.array([MARKER, ""]), _as_text(distinct)])
    return pa.DictionaryArray.from_arrays(codes, texts)


def _as_text(values: pd.Index) -> pa.Array:
    text = pa.array(values)
    if isinstance(text, pa.ChunkedArray):
        text = text.combine_chunks()
    is_text = pa.types.is_string(text.type) or pa.types.is_large_string(text.type)
    text = text.cast(pa.string())
    if is_text:
        text = pc.replace_substring_regex(text, _FORMULA, r"'\1")
        quoted = pc.binary_join_element_wise('"', pc.replace_substring(text, '"', '""'), '"', "")
        text = pc.if_else(pc.match_substring_regex(text, '[",\r\n]'), quoted, text)
    return text
