"""Simulated members in the tables and variables of the real LS, with its coarse dates."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from popledger.settings.extract import Extract
from popledger.simulate.members import MemberChunk

_LS = Extract()
_ABSENT = -9
LS_TABLES = ("CORE1", *_LS.events)
VALUE_LABELS = {
    "SEX": {1: "Male", 2: "Female"},
    "TRACE": {0: "Not traced", 1: "Traced"},
    "DELIND": {0: "Not deleted", 1: "Deleted"},
    "IRCSAIR": {0: "Immigrant", 1: "Re-entrant", 2: "Not stated"},
    **{
        flag: {1: f"Present at {year}", _ABSENT: f"Not present at {year}"}
        for year, flag in _LS.census_flags.items()
    },
}


def ls_tables(chunk: MemberChunk) -> dict[str, pa.Table]:
    tables = {"CORE1": _core(chunk)}
    for name, event in _LS.events.items():
        rows = chunk.events.filter(pc.field("event_type") == event.type)
        dates = rows["event_date"]
        columns = {
            _LS.member_id: rows["member_id"],
            event.year: pc.year(dates),
            event.month: pc.month(dates),
            event.day: pc.day(dates),
            event.type_variable: np.zeros(rows.num_rows, np.int64),
        }
        if event.mother_age:
            mothers = pc.index_in(rows["member_id"], chunk.members["member_id"])
            born = chunk.members["birth_date"].take(mothers)
            columns[event.mother_age] = (_as_digits(dates) - _as_digits(born)) // 10_000
        tables[name] = pa.table(
            {variable: cells for variable, cells in columns.items() if variable}
        )
    return tables


def _core(chunk: MemberChunk) -> pa.Table:
    members = chunk.members
    columns = {
        _LS.member_id: members["member_id"],
        _LS.sex: pc.if_else(pc.equal(members["sex"], "male"), 1, 2),
        _LS.birth_year: pc.year(members["birth_date"]),
        _LS.traced: members["traced"].cast(pa.int64()),
        _LS.deleted: np.zeros(members.num_rows, np.int64),
    }
    for year, flag in _LS.census_flags.items():
        found = chunk.census_records.filter(pc.field("census_year") == year)["member_id"]
        columns[flag] = pc.if_else(pc.is_in(members["member_id"], found), 1, _ABSENT)
    return pa.table(columns)


def _as_digits(dates: pa.ChunkedArray) -> np.ndarray:
    """19910421: the difference of two, in ten thousands, is an age last birthday."""
    year, month, day = (part(dates).to_numpy() for part in (pc.year, pc.month, pc.day))
    return np.asarray(year * 10_000 + month * 100 + day)
