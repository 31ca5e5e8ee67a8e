"""What the tests share: real data, quick warehouses, and the command line."""

import os
import subprocess
import sys
import tempfile
import textwrap
from pathlib import Path

import pytest

from popledger import warehouse
from popledger.dbt_project import layout
from popledger.dbt_project.compiled import build_models
from popledger.inputs.load import load_folder
from popledger.publish import frames, run_files, workbook
from popledger.settings import Settings

SHARED_DATA = layout.ROOT.parent / "shared" / "data"


def shared(relative):
    """A path in the folder of real files, which is not part of the project."""
    path = SHARED_DATA / relative
    if not path.exists():
        pytest.skip(f"needs the real data in ../shared/data/{relative}")
    return path


def write_released(folder, released):
    """The CSV files and the workbook, without the report."""
    with run_files.writing_csv(folder) as write:
        for table in released.tables.values():
            write(table, released.notices)
    workbook.write_workbook(folder / workbook.FILE_NAME, released)


def write_tables(folder, **tables):
    """Write each table, given as CSV text or a data frame, as <name>.csv."""
    folder.mkdir(parents=True, exist_ok=True)
    for name, rows in tables.items():
        text = textwrap.dedent(rows).lstrip() if isinstance(rows, str) else rows.to_csv(index=False)
        (folder / f"{name}.csv").write_text(text, encoding="utf-8")
    return folder


def built_from(folder, *models, settings=None):
    """An in-memory warehouse with a folder loaded and dbt's compiled models built."""
    connection = warehouse.in_memory()
    load_folder(connection, folder, Settings(settings))
    if models:
        build_models(connection, *models)
    return connection


def built(*models, settings=None, **tables):
    """The same, from tables given in the call."""
    with tempfile.TemporaryDirectory() as folder:
        return built_from(write_tables(Path(folder), **tables), *models, settings=settings)


def popledger(*arguments, cwd=None):
    """Run the command as a user would."""
    return subprocess.run(
        [sys.executable, "-m", "popledger", *map(str, arguments)],
        capture_output=True,
        encoding="utf-8",
        cwd=cwd,
        env=os.environ | {"PYTHONPATH": str(layout.ROOT / "python"), "PYTHONUTF8": "1"},
        check=False,
    )


def fetch_sorted(connection, query):
    return frames.as_frame(frames.sorted_rows(connection, query))
