"""A plain reading of the published attrition chain, to calibrate the simulator against."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from popledger.simulate import simulate_members
from popledger.simulate.axes import CENSUS_DAYS, CENSUS_YEARS

GROUPS = 18
EXITS, ENTRIES = ("embarkation", "death"), ("birth", "immigration")


def load(scenario):
    """The traced members' three tables, with `row` the member's position and dates as days."""
    chunks = list(simulate_members(scenario))
    members, records, events = (
        pa.concat_tables(getattr(chunk, name) for chunk in chunks)
        for name in ("members", "census_records", "events")
    )
    members = members.filter(members["traced"])

    def frame(table):
        row = pc.index_in(table["member_id"], members["member_id"].combine_chunks())
        table = table.append_column("row", row).drop_null().drop_columns("member_id")
        for name in {"birth_date", "event_date"} & set(table.column_names):
            table = table.append_column("day", table[name].cast(pa.int32())).drop_columns(name)
        return table.to_pandas()

    return frame(members), frame(records), frame(events)


def found_at_censuses(members, records):
    found = np.zeros((CENSUS_YEARS.size, len(members)), dtype=bool)
    found[np.searchsorted(CENSUS_YEARS, records["census_year"]), records["row"]] = True
    return found


def response_rates(members, records, events):
    """By census, sex and five-year age group.

    The chain is linear, so each member can carry their own share of the expected count.
    """
    size, found = len(members), found_at_censuses(members, records)
    first_found = np.where(found.any(axis=0), found.argmax(axis=0), CENSUS_YEARS.size)
    events = events[events["event_type"] != "live_birth"]
    events = events.assign(decade=np.searchsorted(CENSUS_DAYS, events["day"]))
    entries = events[events["event_type"].isin(ENTRIES)]
    entry_decade, way = np.zeros((2, size), dtype=int)
    entry_decade[entries["row"]] = entries["decade"]
    way[entries["row"]] = np.where(entries["event_type"] == "birth", 1, 2)
    sex = (members["sex"] == "female").to_numpy()

    rates = np.ones((CENSUS_YEARS.size, 2, GROUPS))
    expected = np.zeros(size)
    for t in range(1, CENSUS_YEARS.size):
        age = (CENSUS_DAYS[t] - members["day"].to_numpy()) / 365.25
        cell = sex * GROUPS + np.clip(age // 5, 0, GROUPS - 1).astype(int)
        last = events[events["decade"] == t].drop_duplicates("row", keep="last")
        exited = np.zeros(size, dtype=bool)
        exited[last["row"][last["event_type"].isin(EXITS)]] = True
        entering = entry_decade == t
        exited &= ~found[t] & (found[t - 1] | entering)
        at_risk = expected + entering + ((first_found == t - 1) & (way == 0)) - exited
        stream = way * entering * 2 * GROUPS + cell
        counted = found[t] & ((first_found < t) | (way > 0))
        if t == 1:
            total = np.bincount(stream, at_risk, 6 * GROUPS)
            kept = np.bincount(stream, counted, 6 * GROUPS) / np.maximum(total, 1)
        expected = at_risk * kept[stream]
        denominator = np.maximum(np.bincount(cell, expected, 2 * GROUPS), 1e-9)
        rates[t] = (np.bincount(cell, counted, 2 * GROUPS) / denominator).reshape(2, GROUPS)
    return rates


def sex_ratios(people):
    """By census and five-year group, from an array by census, sex and group."""
    return 100 * people[:, 0] / people[:, 1]


def national_groups(people):
    return np.add.reduceat(people.sum(axis=1), np.arange(0, 90, 5), axis=-1)
