"""The SQL against the plain version, on leap days, census-day events, ties and broken sequences."""

from datetime import date, timedelta
from itertools import pairwise

import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import study_reference as reference
from support import built

CENSUSES = [date(1981, 4, 5), date(1991, 4, 21), date(2001, 4, 29), date(2011, 3, 27)]
EDGES = [
    day + timedelta(offset)
    for census in CENSUSES
    for day in (census, date(census.year, 1, 1), date(census.year + 3, 6, 30))
    for offset in (-1, 0, 1)
] + [date(1984, 2, 29), date(1995, 2, 28), date(1995, 3, 1), date(1996, 2, 29)]

days = st.sampled_from(EDGES) | st.dates(date(1979, 1, 1), date(2012, 1, 1))
birth_dates = st.sampled_from(
    [date(1968, 2, 29), date(1980, 2, 29), date(1966, 4, 21), date(1971, 4, 22), date(1970, 6, 30)]
) | st.dates(date(1895, 1, 1), date(1995, 1, 1))
events = st.tuples(days, st.sampled_from([*reference.LETTERS, "live_birth"]))


@st.composite
def members(draw):
    """A coherent life, which is then often broken."""
    resident = starts_resident = draw(st.booleans())
    life = []
    for day in sorted(draw(st.lists(days, max_size=5))):
        exits = ["embarkation", "embarkation", "death"]
        entries = ["re_entry"] if life else ["birth", "immigration", "re_entry"]
        life.append((day, draw(st.sampled_from(exits if resident else entries))))
        resident = not resident
        if life[-1][1] == "death":
            break
    found = {c for c in CENSUSES if starts_resident != sum(day <= c for day, _ in life) % 2}
    found ^= draw(st.sets(st.sampled_from(CENSUSES), max_size=1))
    birthdays = st.sampled_from([day for day, _ in life] or EDGES) | days
    life += [(day, "live_birth") for day in draw(st.lists(birthdays, max_size=4))]
    life += draw(st.lists(events | st.sampled_from(life) if life else events, max_size=1))
    sex = draw(st.sampled_from(["female", "female", "male"]))
    return reference.Member(sex, draw(birth_dates), frozenset(found), tuple(life))


def build(study):
    numbered = list(enumerate(study))
    return built(
        "residence_trajectories",
        "fertility_rates",
        "attrition_chain",
        settings={"study": {"census_years": [day.year for day in CENSUSES]}},
        members=pd.DataFrame(
            [(n, member.sex, member.born) for n, member in numbered],
            columns=["member_id", "sex", "birth_date"],
        ),
        census_records=pd.DataFrame(
            [(n, day.year) for n, member in numbered for day in member.found],
            columns=["member_id", "census_year"],
        ),
        events=pd.DataFrame(
            [(n, *event) for n, member in numbered for event in member.events],
            columns=["member_id", "event_date", "event_type"],
        ),
    )


@settings(max_examples=15)
@given(st.lists(members(), min_size=40, max_size=60))
def test_the_sql_agrees_with_a_member_by_member_reading(study):
    connection = build(study)

    rows = connection.sql("from marts.residence_trajectories").fetchall()
    assert {(int(row[0]), row[1]): row[2:4] for row in rows} == {
        (n, opening.year): verdict
        for n, member in enumerate(study)
        for opening, closing in pairwise(CENSUSES)
        if (verdict := reference.trajectory(member, opening, closing))
    }

    rows = connection.sql("from marts.fertility_rates").fetchall()
    assert {row[:3]: (*row[3:5], round(row[5] * 365.25)) for row in rows} == {
        key: (cell["births"], cell["women"], cell["days"])
        for key, cell in reference.fertility(study, CENSUSES).items()
    }

    cells = reference.chain(study, CENSUSES)
    rows = connection.sql("from marts.attrition_chain").fetchall()
    assert len(rows) == 3 * 2 * 18
    for row in rows:
        expected = [cells[row[:3]][name] for name in ("r", "h", "n", "m", "expected", "found")]
        assert row[3:9] == pytest.approx(expected, abs=1e-9), row[:3]
