"""Decide what each file in the input folder is."""

import csv
from dataclasses import dataclass, field
from pathlib import Path

from popledger import settings as settings_file
from popledger.errors import InputError
from popledger.inputs import official, specification, synthetic
from popledger.inputs.sheets import read_sheets
from popledger.inputs.source import Source
from popledger.settings import Settings
from popledger.warehouse import FILE_NAME, literal

_NOT_INPUTS = {settings_file.FILE_NAME, synthetic.MARKER, FILE_NAME, "run.json", "report.html"}


@dataclass
class Survey:
    sources: list[Source] = field(default_factory=list)
    unrecognised: list[Path] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)


def survey(folder: Path, settings: Settings) -> Survey:
    if not folder.is_dir():
        raise InputError(f"{folder}: is not a folder. Give the folder that holds your files.")
    found = Survey()
    for path in sorted(folder.iterdir()):
        if not path.is_file() or path.name in _NOT_INPUTS or path.name.startswith("."):
            continue
        reader = _READERS.get(path.suffix.lower())
        try:
            if reader is not None and path.stem.lower() in specification.tables():
                found.sources.append(reader(path))
            elif recognised := official.recognise(path, read_sheets(path), settings):
                found.sources += recognised.sources
                found.notes += recognised.notes
            else:
                found.unrecognised.append(path)
        except InputError as error:
            found.faults += error.faults
    found.sources, notes = official.reconcile(found.sources, settings)
    found.notes += notes
    return found


def _read_csv(path: Path) -> Source:
    try:
        with path.open(encoding="utf-8-sig", newline="") as file:
            header = next(csv.reader(file), [])
    except UnicodeDecodeError as error:
        raise InputError(f"{path.name}: is not UTF-8 text. Save it as CSV UTF-8.") from error
    if not header:
        raise InputError(f"{path.name}: is empty. It needs a header row.")
    # DuckDB's sniffer misreads dates and codes in silence, so every column is read as text.
    columns = ", ".join(f"{literal(name.strip().lower())}: 'varchar'" for name in header)
    rows = f"read_csv({literal(str(path))}, auto_detect=false, header=true, columns={{{columns}}})"
    return Source(path.stem.lower(), path, rows)


def _read_parquet(path: Path) -> Source:
    return Source(path.stem.lower(), path, f"read_parquet({literal(str(path))})", first_row=1)


_READERS = {".csv": _read_csv, ".parquet": _read_parquet}
