"""The CSV files and the workbook."""

import csv
from dataclasses import replace

import numpy as np
import openpyxl
import pandas as pd
import pytest

from popledger.publish import csv_files, frames, workbook
from popledger.publish.contents import Release, Table
from support import write_released

AREAS = ["=1+1", "{=1+1}", "@x", "-2", "+a", "<script>", "<r>&</r>", 'Môn, "Ynys"', "mailto:a"]


@pytest.fixture
def folder(tmp_path, monkeypatch):
    def table(name, rows):
        hidden = pd.DataFrame(False, rows.index, rows.columns)
        hidden.loc[1, "change"] = True
        return Table(name, "A title", "About it.", rows, hidden, dict.fromkeys(rows, "A column."))

    monkeypatch.setattr(workbook, "MOST_ROWS", 10)
    rows = pd.DataFrame({"area": AREAS, "change": [-2.5, None, None, *range(6)]})
    tables = {
        "areas": table("areas", rows),
        "long": table("long", pd.concat([rows] * 2, ignore_index=True)),
    }
    write_released(tmp_path / "it's", Release(tables, {}, (), True, True, 10))
    return tmp_path / "it's"


def test_csv_neutralises_formulas_and_keeps_numbers(folder):
    with (folder / "areas.csv").open(encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file))
    assert [row["area"] for row in rows] == ["'=1+1", "{=1+1}", "'@x", "'-2", "'+a", *AREAS[5:]]
    assert [row["change"] for row in rows[:4]] == ["-2.5", "[c]", "", "0"]
    assert {row["notice"] for row in rows} == {"SYNTHETIC DATA"}


def large_release(length):
    rng = np.random.default_rng(1)
    rows = pd.DataFrame(
        {
            "area": rng.choice(["E1", 'Môn, "Ynys"', None], length),
            "age": pd.array(rng.choice([0, 90, None], length), "Int64"),
            "people": rng.integers(-length, length, length) + 0.5,
            "unknown": np.nan,
            "is_open": rng.random(length) < 0.5,
        }
    )
    hidden = pd.DataFrame(rng.random(rows.shape) < 0.1, columns=rows.columns)
    table = Table("large", "A title", "About it.", rows, hidden, dict.fromkeys(rows, "A column."))
    return Release({"large": table}, {}, (), False, True, 10)


def test_a_large_table_reads_back_cell_for_cell(tmp_path):
    released = large_release(csv_files._ROWS_AT_ONCE + 7)
    write_released(tmp_path / "tables", released)
    table = released.tables["large"]
    meant = table.rows.astype(str).fillna("").mask(table.suppressed, "[c]")
    meant["is_open"] = meant["is_open"].str.lower()
    found = pd.read_csv(tmp_path / "tables" / "large.csv", dtype=str, na_filter=False)
    pd.testing.assert_frame_equal(found, meant)


def test_a_table_that_cannot_be_written_stops_the_run(tmp_path):
    table = replace(large_release(10).tables["large"], name="absent/large")
    released = Release({"large": table}, {}, (), False, True, 10)
    with pytest.raises(FileNotFoundError):
        write_released(tmp_path / "tables", released)


def test_the_workbook_keeps_text_as_text(folder):
    book = openpyxl.load_workbook(folder / workbook.FILE_NAME)
    assert book.sheetnames == ["Cover", "Contents", "Notes", "Table_1"]
    assert all("SYNTHETIC" in sheet["A2"].value for sheet in book)
    sheet = book["Table_1"]
    _, *rows = sheet[sheet.tables["areas"].ref]
    assert [area.value.strip() for area, _ in rows] == AREAS
    assert {(area.data_type, area.hyperlink) for area, _ in rows} == {("s", None)}
    assert [change.value for _, change in rows[:3]] == [-2.5, "[c]", "[x]"]
    assert ("CSV only", "A title", "long.csv") in [row[:3] for row in book["Contents"].values]


def test_the_last_bits_of_a_sum_do_not_show():
    halves = pd.Series([0.0, 1.2345675, 12.34565, 59_597_415.125])
    assert list(frames.steady(halves * (1 + 4e-16) + 1e-13)) == list(
        frames.steady(halves * (1 - 4e-16) - 1e-13)
    )
    assert str(frames.steady(pd.Series([-1e-13])).item()) == "0.0"


def test_a_second_release_has_the_same_bytes(demo_run, demo_release, tmp_path):
    write_released(tmp_path / "again", demo_release[0])
    first = {path.name: path.read_bytes() for path in (demo_run.out / "tables").iterdir()}
    second = {path.name: path.read_bytes() for path in (tmp_path / "again").iterdir()}
    assert first.keys() == second.keys()
    assert [name for name in first if first[name] != second[name]] == []
