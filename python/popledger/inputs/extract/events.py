"""Events, from tables such as DETH and LBSM or from one merged table."""

from collections.abc import Iterator, Sequence

import pandas as pd

from popledger.inputs.extract import codes
from popledger.inputs.extract.records import LeftOut, Records
from popledger.inputs.source import Source
from popledger.inputs.words import name_key
from popledger.settings.extract import Event

# Second twins are under 2% of births.
_MOST_TWINS = 0.05
_FEWEST_REPEATS = 20


def events(records: Records, left_out: LeftOut) -> Iterator[Source]:
    file, of_members = records.file, records.reasons(left_out)
    dates = {name: records.date(e.date, e.year, e.month, e.day) for name, e in file.events.items()}
    is_merged = file.has_members or len(dates) > 1
    for name, event in file.events.items():
        columns = {"event_type": _types(records, event), "event_date": dates[name]}
        if event.mother_age:
            columns["mother_age"] = records.number(event.mother_age)
        undated = (of_members == "") & (dates[name] == "")
        # In a merged table, most rows have no event of a given kind.
        lost = undated & (records.number(event.month) != "") if is_merged else undated
        reasons = of_members.mask(undated, "no such event").mask(lost, "event has no year")
        if lost.any():
            records.notes.append(
                f"{file.grid.place}, column {event.year or event.date}: {lost.sum():,} events have "
                "no year, and are set aside."
            )
        others = [dates[key] for key, other in file.events.items() if other.type != event.type]
        if event.type == "live_birth" and others:
            repeated = (reasons == "") & _repeated_by_merge(records.ids, dates[name], others)
            reasons = reasons.mask(repeated, "repeated by the merge")
            if repeated.any():
                records.notes.append(
                    f"{file.grid.place}: {repeated.sum():,} rows repeat a live birth beside each "
                    "of the mother's other events, and were not taken for twins."
                )
        if event.type == "live_birth":
            records.notes += _too_many_twins(records, dates[name], reasons == "")
        taken_for = f"study extract: {event.type} events ({name})"
        yield records.source("events", event.year or event.date, taken_for, columns, reasons)


def _too_many_twins(records: Records, births: pd.Series, kept: pd.Series) -> list[str]:
    """A join to a table that is not read, such as cancers, repeats births and leaves no sign."""
    repeats = int(pd.DataFrame({"id": records.ids, "birth": births})[kept].duplicated().sum())
    if repeats < _FEWEST_REPEATS or repeats <= _MOST_TWINS * kept.sum():
        return []
    return [
        f"{records.file.grid.place}: {repeats:,} of {kept.sum():,} live births have the mother and "
        "date of another, and are counted as twins. That is too many: if a merge repeated them, "
        "supply the births as a file of their own."
    ]


def _types(records: Records, event: Event) -> pd.Series | str:
    if event.type_variable is None:
        return event.type
    is_ls = name_key(event.type_variable).startswith("ircsair")
    types = records.known(event.type_variable, codes.IMMIGRANT_TYPE if is_ls else codes.EVENT_TYPE)
    return types.replace("", event.type)


def _repeated_by_merge(ids: pd.Series, births: pd.Series, others: Sequence[pd.Series]) -> pd.Series:
    """A join puts every birth beside every one of a mother's other events. Twins are otherwise."""
    events = others[0].str.cat(list(others[1:]), sep="|") if others[1:] else others[0]
    rows = pd.DataFrame(
        {
            "id": ids,
            "birth": births,
            "events": pd.factorize(events)[0],
            "kinds": events.str.replace(r"[^|]+", "x", regex=True),
        }
    )
    of_mother, of_birth = rows.groupby("id"), rows.groupby(["id", "birth"])["events"]
    is_joined = (of_mother["kinds"].transform("nunique") == 1) & (
        of_birth.transform("nunique") == of_mother["events"].transform("nunique")
    )
    return is_joined & (rows["events"] != of_birth.transform("first"))
