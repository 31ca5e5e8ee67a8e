"""Exact events and person-years by cell, for modelling inside the secure room."""

from collections.abc import Callable, Mapping, Sequence
from pathlib import Path

import pandas as pd
import pyarrow as pa
import pyarrow.parquet

from popledger import warehouse
from popledger.errors import InputError
from popledger.publish.csv_files import NOTICE_COLUMN, write_csv
from popledger.storage import output_folder, replacing
from popledger.warehouse import Connection

NOTICE = "NOT FOR RELEASE: exact counts of members, with no disclosure control."
# Each of these counts the same members again, so a model takes one value of each.
CHOICES = ("event", "follow_up", "attribute")
_MISSED_EXITS = (
    "In a census year, `consistent` misses the deaths and embarkations before census day. "
    "Prefer --follow-up until_lost or until_exit for them."
)
_LABELS = {
    "event": "Kind of event",
    "follow_up": "Rule of follow-up: choose one",
    "attribute": "Attribute: choose one",
    "value": "Value of the attribute",
    "sex": "Sex",
    "year": "Calendar year",
    "age_from": "First age of the group",
    "age_to": "Last age of the group",
    "events": "Events",
    "person_years": "Days at risk / 365.25",
    "log_person_years": "Offset for a Poisson model",
}


def export(run_folder: Path, path: Path, chosen: Mapping[str, str]) -> list[str]:
    """Returns what to tell the user."""
    if (write := _WRITERS.get(path.suffix.lower())) is None:
        raise InputError(f"{path}: must end in {', '.join(_WRITERS)}, which gives its format.")
    finished = output_folder.finished_warehouse(run_folder)
    _refuse_bad_place(path, finished.parent)
    with warehouse.open_finished(finished) as connection:
        cells = _cells(connection, run_folder, chosen)
        notices = [NOTICE, *[warehouse.SYNTHETIC_NOTICE] * warehouse.is_synthetic(connection)]
    with replacing.file(path) as draft:
        write(draft, cells, notices)
        draft.chmod(0o600)
    said = [*notices, f"Wrote {len(cells):,} cells to {path}."]
    if repeated := [name for name in CHOICES if cells[name].nunique() > 1]:
        said.append(f"Members are counted again under each {' and '.join(repeated)}: choose one.")
    if ((cells["follow_up"] == "consistent") & (cells["event"] != "live_birth")).any():
        said.append(_MISSED_EXITS)
    if timeless := int(cells["log_person_years"].isna().sum()):
        said.append(f"{timeless:,} cells have an event but no time at risk, and so no offset.")
    return said


def _cells(connection: Connection, run_folder: Path, chosen: Mapping[str, str]) -> pd.DataFrame:
    exists = "from duckdb_columns() where (schema_name, table_name) = ('marts', 'study_rates')"
    if not warehouse.value(connection, exists):
        raise InputError(f"{run_folder}: has no study_rates. Run `popledger run` again to make it.")
    for name, value in chosen.items():
        found = connection.execute(f"select distinct {name} from marts.study_rates order by 1")
        known = [row[0] for row in found.fetchall()]
        if known and value not in known:
            raise InputError(f"{run_folder}: has no {name} `{value}`. It has {', '.join(known)}.")
    condition = " and ".join(f"{name} = ?" for name in chosen) or "true"
    cells: pd.DataFrame = connection.execute(
        f"select {', '.join(_LABELS)} from (select *, ln(nullif(person_years, 0)) as "
        f"log_person_years from marts.study_rates) where {condition} order by all",
        list(chosen.values()),
    ).df()
    if cells.empty:
        raise InputError(
            f"{run_folder}: has no such rates to export. They need members, census_records and "
            "events; event_coverage gives the years that have them."
        )
    return cells


def _refuse_bad_place(path: Path, run_folder: Path) -> None:
    for name in output_folder.OUTPUTS:
        if path.resolve().is_relative_to(run_folder.resolve() / name):
            raise InputError(
                f"{path}: is among the run's outputs for release. Choose another place."
            )
    if path.is_file() and not _is_an_export(path):
        raise InputError(
            f"{path}: was not written by `popledger export`, which would replace it. "
            "Move it, or choose another --out."
        )


def _is_an_export(path: Path) -> bool:
    """All three formats spell out their columns' names near one end."""
    with path.open("rb") as file:
        ends = file.read(20_000)
        file.seek(max(path.stat().st_size - 20_000, 0))
        ends += file.read()
    return b"log_person_years" in ends and NOTICE.partition(":")[0].encode() in ends


def _labelled(cells: pd.DataFrame, notices: Sequence[str]) -> pd.DataFrame:
    return cells.assign(**{NOTICE_COLUMN: "; ".join(text.partition(":")[0] for text in notices)})


def _write_parquet(path: Path, cells: pd.DataFrame, notices: Sequence[str]) -> None:
    table = pa.Table.from_pandas(_labelled(cells, notices), preserve_index=False)
    with path.open("wb") as file:
        pyarrow.parquet.write_table(
            table.replace_schema_metadata({"notice": " ".join(notices)}), file
        )


def _write_stata(path: Path, cells: pd.DataFrame, notices: Sequence[str]) -> None:
    # Version 118 is Stata 14's, the first to hold any language's letters.
    _labelled(cells, notices).astype({"age_to": float}).to_stata(
        path,
        write_index=False,
        version=118,
        data_label=NOTICE,
        variable_labels=dict(_LABELS.items()),
    )


_WRITERS: dict[str, Callable[[Path, pd.DataFrame, Sequence[str]], None]] = {
    ".dta": _write_stata,
    ".parquet": _write_parquet,
    ".csv": write_csv,
}
