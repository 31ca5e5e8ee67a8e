"""Write what a run releases."""

from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path

from popledger.publish import checker, report, workbook
from popledger.publish.csv_files import write_csv
from popledger.publish.release import OnTable, Table, release_with_reasons
from popledger.settings import Settings
from popledger.warehouse import Connection

_TABLES = "tables"


def publish(
    connection: Connection,
    folder: Path,
    settings: Settings,
    skipped: Mapping[str, str],
    notes: Sequence[str],
) -> None:
    with writing_csv(folder / _TABLES) as write:
        released, reasons = release_with_reasons(connection, settings, notes, write)
        workbook.write_workbook(folder / _TABLES / workbook.FILE_NAME, released)
        report.write_report(folder / report.FILE_NAME, connection, released, skipped)
        checker.write_summary(folder / checker.FOLDER, released, reasons)


@contextmanager
def writing_csv(folder: Path) -> Iterator[OnTable]:
    """Each table is written on another core, while the caller goes on."""
    folder.mkdir()
    files = []

    def write(table: Table, notices: Sequence[str]) -> None:
        path = folder / f"{table.name}.csv"
        files.append(pool.submit(write_csv, path, table.rows, notices, table.suppressed))

    pool = ThreadPoolExecutor(2)
    try:
        yield write
        for file in files:
            file.result()
    finally:
        pool.shutdown(cancel_futures=True)
