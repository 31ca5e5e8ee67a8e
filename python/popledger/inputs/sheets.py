"""A workbook or a delimited file as grids of text."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from popledger.inputs.formats import open_grids
from popledger.inputs.formats.grid import Grid
from popledger.settings.files import Files


@dataclass(frozen=True)
class Sheet:
    # None for a delimited file.
    name: str | None
    # Trimmed text, with "" for a blank cell. rows[0][0] is cell A1, and rows are equally long.
    rows: list[list[str]]


def read_sheets(path: Path, options: Files | None = None) -> list[Sheet]:
    """No sheets, if the file is of neither kind."""
    return as_sheets(open_grids(path, options or Files()))


def as_sheets(grids: Sequence[Grid]) -> list[Sheet]:
    sheets = []
    for grid in grids:
        if (rows := grid.all_text()) is not None:
            width = max(map(len, rows), default=0)
            sheets.append(Sheet(grid.sheet, [row + [""] * (width - len(row)) for row in rows]))
    return sheets
