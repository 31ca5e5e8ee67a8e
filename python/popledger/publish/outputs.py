"""Write what a run releases."""

from collections.abc import Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from popledger.publish import checker, report, workbook
from popledger.publish.csv_files import write_csv
from popledger.publish.release import Release, release_with_reasons
from popledger.settings import Settings
from popledger.warehouse import Connection


def publish(
    connection: Connection,
    folder: Path,
    settings: Settings,
    skipped: Mapping[str, str],
    notes: Sequence[str],
) -> None:
    released, reasons = release_with_reasons(connection, settings, notes)
    # Arrow writes large tables outside Python, so the report is made meanwhile.
    with ThreadPoolExecutor(1) as pool:
        tables = pool.submit(write_tables, folder / "tables", released)
        report.write_report(folder / report.FILE_NAME, connection, released, skipped)
        tables.result()
    checker.write_summary(folder / checker.FOLDER, released, reasons)


def write_tables(folder: Path, released: Release) -> None:
    folder.mkdir()
    for name, table in released.tables.items():
        write_csv(folder / f"{name}.csv", table.rows, released.notices, table.suppressed)
    workbook.write_workbook(folder / workbook.FILE_NAME, released)
