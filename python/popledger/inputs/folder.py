"""Decide what each file in the input folder is."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from popledger import settings as settings_file
from popledger.errors import InputError
from popledger.inputs import extract, official, specification, synthetic, tidy
from popledger.inputs.formats import open_grids
from popledger.inputs.formats.grid import Grid
from popledger.inputs.sheets import as_sheets
from popledger.inputs.source import Source
from popledger.inputs.words import listed
from popledger.settings import Settings
from popledger.settings.extract import Extract
from popledger.settings.files import Files
from popledger.warehouse import FILE_NAME

_NOT_INPUTS = {settings_file.FILE_NAME, synthetic.MARKER, FILE_NAME, "run.json", "report.html"}
_LEFT_BY_WINDOWS = {"thumbs.db", "desktop.ini"}


@dataclass
class Survey:
    sources: list[Source] = field(default_factory=list)
    unrecognised: list[Path] = field(default_factory=list)
    # Files with a table's full header and no rows, as `popledger init` writes them.
    templates: list[Path] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)
    extract_files: list[extract.ExtractFile] = field(default_factory=list)


def is_ignored(name: str) -> bool:
    """Hidden files, and the lock files of an open workbook."""
    return name.startswith((".", "~$")) or name.lower() in _LEFT_BY_WINDOWS


def survey(folder: Path, settings: Settings) -> Survey:
    if not folder.is_dir():
        raise InputError(f"{folder}: is not a folder. Give the folder that holds your files.")
    if faults := list(tidy.mapping_faults(settings[Files])):
        raise InputError(*faults)
    found = Survey()
    for path in sorted(folder.iterdir(), key=lambda path: path.name):
        if path.is_dir() or path.name in _NOT_INPUTS or is_ignored(path.name):
            continue
        if path.suffix == ".sas7bcat" and path.with_suffix(".sas7bdat").exists():
            continue
        try:
            _add_file(found, path, settings)
        except InputError as error:
            # Any prose may be kept in a .txt file.
            if path.suffix.lower() == ".txt" and not tidy.table_of_file(path, settings[Files]):
                found.unrecognised.append(path)
                found.notes += error.faults
            else:
                found.faults += error.faults
        except OSError as error:
            found.faults.append(f"{path.name}: cannot be opened: {error.strerror or error}.")
    study = extract.read(found.extract_files, settings)
    found.faults += [*study.faults, *_supplied_twice(found.sources, study.sources)]
    found.sources += study.sources
    found.notes += study.notes
    try:
        found.sources, notes = official.reconcile(found.sources, settings)
        found.notes += notes
    except InputError as error:
        found.faults += error.faults
    return found


def _add_file(found: Survey, path: Path, settings: Settings) -> None:
    options = settings[Files]
    grids = open_grids(path, options) if path.is_file() else []
    of_file = tidy.table_of_file(path, options)
    named, read = [], []
    for grid in grids:
        tables = [table for table in (tidy.named_table(grid.sheet, options), of_file) if table]
        matches = [tidy.match(grid, table, options) for table in tables]
        if whole := next((match for match in matches if not match.lacking), None):
            _add_table(found, whole, options)
        elif extract_file := extract.recognise(grid, settings[Extract]):
            found.extract_files.append(extract_file)
        else:
            named += matches
            continue
        read.append(grid)
    if read:
        others = [grid.sheet or "" for grid in grids if grid not in read and grid.top]
        found.notes += [f"{path.name}: sheets not read: {listed(others)}."] if others else []
    elif recognised := official.recognise(path, as_sheets(grids), settings):
        found.sources += recognised.sources
        found.notes += recognised.notes
    elif of_file and named:
        raise InputError(*tidy.lacking_columns(min(named, key=lambda match: len(match.lacking))))
    else:
        found.unrecognised.append(path)
        found.notes += _likely_tables(grids, options)
        return
    found.notes += [note for grid in grids for note in grid.notes]


def _add_table(found: Survey, match: tidy.Match, options: Files) -> None:
    source, count = tidy.read(match, options)
    if not count and match.cells == [column.name for column in match.table.columns]:
        found.templates.append(source.path)
        return
    found.sources.append(source)
    found.notes += tidy.unused_columns(match)
    if not count:
        found.notes.append(f"{source.place}: has a header and no rows.")


def _likely_tables(grids: Sequence[Grid], options: Files) -> Iterator[str]:
    for grid in grids:
        matches = [tidy.match(grid, table, options) for table in specification.tables().values()]
        if whole := [match for match in matches if not match.lacking]:
            name = min(whole, key=lambda match: len(match.unused)).table.name
            yield (
                f"{grid.place}: has the columns of {name}. To have it read, call it {name}, or "
                "list it under files.tables."
            )


def _supplied_twice(named: Sequence[Source], from_extract: Sequence[Source]) -> Iterator[str]:
    """Two copies of a study's table could be two versions, and equal events could be twins."""
    for table in specification.tables().values():
        if table.confidential or not table.key:
            places = [source.place for source in named if source.table == table.name]
            places += [source.place for source in from_extract if source.table == table.name][:1]
            if len(places) > 1:
                yield (
                    f"{table.name} is supplied twice, by {' and by '.join(places)}, so rows "
                    "could be counted twice. Keep one."
                )
