"""A workbook or a delimited file as grids of text."""

import csv
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from python_calamine import CalamineWorkbook


@dataclass(frozen=True)
class Sheet:
    # None for a delimited file.
    name: str | None
    # Trimmed text, with "" for a blank cell. rows[0][0] is cell A1, and rows are equally long.
    rows: list[list[str]]


def read_sheets(path: Path) -> list[Sheet]:
    """No sheets, if the file is of neither kind."""
    suffix = path.suffix.lower()
    if suffix in (".xlsx", ".xls", ".ods"):
        book = CalamineWorkbook.from_path(path)
        return [
            _sheet(name, book.get_sheet_by_name(name).to_python(skip_empty_area=False))
            for name in book.sheet_names
        ]
    if suffix in (".csv", ".tsv"):
        with path.open(encoding="utf-8-sig", errors="replace", newline="") as file:
            return [
                _sheet(None, list(csv.reader(file, delimiter="\t" if suffix == ".tsv" else ",")))
            ]
    return []


def _sheet(name: str | None, rows: Sequence[Sequence[object]]) -> Sheet:
    width = max(map(len, rows), default=0)
    return Sheet(name, [[*map(_text, row), *[""] * (width - len(row))] for row in rows])


def _text(cell: object) -> str:
    return str(int(cell) if isinstance(cell, float) and cell.is_integer() else cell).strip()
