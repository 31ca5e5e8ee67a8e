"""Rates by attribute against a count of each member's days, one at a time."""

import random
from collections import Counter, defaultdict
from datetime import date, timedelta
from itertools import pairwise

import pandas as pd
import pytest

import study_reference as reference
from popledger.dbt_project.compiled import failing_rows
from support import built

# Short decades keep the count quick.
CENSUSES = [date(1994, 4, 5), date(1997, 4, 21), date(2001, 4, 29)]
LAST_DAY = date(2002, 12, 31)
EDGES = [
    day + timedelta(offset)
    for census in CENSUSES
    for day in (census, date(census.year, 1, 1))
    for offset in (-1, 0, 1)
] + [date(1996, 2, 29), date(1995, 3, 1), date(2000, 6, 30)]
CROSSES = [
    ["tenure", "job"],
    ["origin", "tenure"],
    ["births_so_far", "tenure"],
    ["born_abroad", "trajectory_type"],
]
# With a value for each member, these put `tenure` in another profile than its cross with `origin`.
WIDE = [f"postcode_{n}" for n in range(4)]
EXITS = ("embarkation", "death")


def some_day(rng):
    if rng.random() < 0.5:
        return rng.choice(EDGES)
    return date(1993, 6, 1) + timedelta(rng.randrange(3600))


def some_life(rng):
    """A coherent life, which is then often broken, with attributes that change on its days."""
    resident = starts_resident = rng.random() < 0.6
    life = []
    for day in sorted(some_day(rng) for _ in range(rng.randrange(5))):
        entries = ["re_entry"] if life else ["birth", "immigration", "re_entry"]
        life.append((day, rng.choice(["embarkation", *EXITS] if resident else entries)))
        resident = not resident
        if life[-1][1] == "death":
            break
    found = {c for c in CENSUSES if starts_resident != sum(day <= c for day, _ in life) % 2}
    found ^= set(rng.sample(CENSUSES, rng.choice([0, 0, 1, 2])))

    def eventful_day():
        return rng.choice(life)[0] if life and rng.random() < 0.5 else some_day(rng)

    life += [(eventful_day(), "live_birth") for _ in range(rng.choice([0, 1, 2, 6]))]
    if rng.random() < 0.3:
        life.append((eventful_day(), rng.choice(list(reference.LETTERS))))
    born = rng.choice([date(1968, 2, 29), date(1975, 1, 1), date(1910, 12, 31), None, None])
    born = born or date(1945, 1, 1) + timedelta(rng.randrange(18_500))
    member = reference.Member(
        rng.choice(["female", "female", "male"]), born, frozenset(found), life
    )
    attributes = {
        name: {
            rng.choice([None, eventful_day(), eventful_day()]): rng.choice(["a", "b", "b", None])
            for _ in range(rng.randrange(4))
        }
        for name in ("tenure", "job")
    }
    attributes["origin"] = rng.choice([{}, {None: None}, {None: "here"}, {None: "there"}])
    attributes["region"] = rng.choice([{}, {CENSUSES[1]: "north"}, {CENSUSES[1]: "south"}])
    return member, rng.choice(["true", "false", None]), attributes


def spells_until_exit(member):
    """(start, end, exit), stepping through the records."""
    first_found = [(min(member.found), "census")] if member.found else []
    start, has_begun = None, False
    for day, kind in sorted([*member.residence(), *first_found], key=lambda record: record[0]):
        if kind in EXITS:
            if start:
                yield start, day, kind
            start = None
            if kind == "death":
                return
        elif not start and not (kind == "census" and has_begun):
            start, has_begun = day, True
    if start:
        yield start, date.max, None


def spells_until_lost(member):
    last_seen = max([*member.found, *(day for day, _ in member.events)], default=date.min)
    missed = [day for day in CENSUSES if day >= last_seen and day not in member.found]
    for start, end, way_out in spells_until_exit(member):
        if way_out is None and missed:
            yield start, last_seen + timedelta(max((missed[0] - last_seen).days // 2, 1)), None
        else:
            yield start, end, way_out


def consistent_spells(member):
    for opening, closing in pairwise(CENSUSES):
        if (reference.trajectory(member, opening, closing) or (None, False))[1]:
            exits = [kind for _, kind in member.residence(opening, closing) if kind in EXITS]
            limit = date(closing.year, 1, 1)
            for number, (start, end) in enumerate(reference.spells(member, opening, closing)):
                yield start, min(end, limit), exits[number] if end < limit else None


def groups_on(day, member, born_abroad, attributes, types):
    births = sum(kind == "live_birth" and on < day for on, kind in member.events)
    values = {
        "all": "all",
        "born_abroad": born_abroad,
        "trajectory_type": types.get(day.year),
        "births_so_far": None if member.sex == "male" else "4+" if births > 3 else str(births),
    }
    for name, changes in attributes.items():
        since = max((on for on in changes if on and on <= day), default=None)
        values[name] = changes.get(since)
    values = {name: value or "unknown" for name, value in values.items()}
    crossed = {f"{a} x {b}": f"{values[a]} x {values[b]}" for a, b in CROSSES}
    return tuple((values | crossed).items())


def types_by_year(member):
    types = {}
    for opening, closing in pairwise(CENSUSES):
        if verdict := reference.trajectory(member, opening, closing):
            name = str(verdict[0] or ("other consistent" if verdict[1] else "inconsistent"))
            types |= dict.fromkeys(range(opening.year, closing.year), name)
    return types


def count_days(study):
    cells = defaultdict(Counter)
    every_day = pd.date_range(date(CENSUSES[0].year, 1, 1), LAST_DAY).date
    for member, *characteristics in study:
        rules = {
            "consistent": list(consistent_spells(member)),
            "until_exit": list(spells_until_exit(member)),
            "until_lost": list(spells_until_lost(member)),
        }
        types, tally = types_by_year(member), Counter()
        for day in every_day[every_day >= member.born]:
            if not any(start <= day <= end for own in rules.values() for start, end, _ in own):
                continue
            place = (day.year, member.age(day), groups_on(day, member, *characteristics, types))
            for rule, spells in rules.items():
                is_at_risk = any(start <= day < end for start, end, _ in spells)
                exits = [kind for start, end, kind in spells if kind and start <= end == day]
                tally[rule, place, "days"] += is_at_risk
                for kind in exits:
                    tally[rule, place, kind] += 1
                if is_at_risk or exits:
                    tally[rule, place, "live_birth"] += member.events.count((day, "live_birth"))
        for (rule, (year, age, groups), what), number in (+tally).items():
            can_bear = member.sex == "female" and 15 <= age <= 49
            for event in (*EXITS, *["live_birth"] * can_bear):
                if what in ("days", event):
                    for group in groups:
                        key = (event, rule, *group, member.sex, year, min(age // 5 * 5, 85))
                        cells[key]["days" if what == "days" else "events"] += number
    return {key: (cell["events"], cell["days"]) for key, cell in cells.items()}


@pytest.mark.parametrize("seed", [2])
def test_every_cell_matches(seed):
    rng = random.Random(seed)
    study = [some_life(rng) for _ in range(70)]
    numbered = list(enumerate(study))
    connection = built(
        "study_rates",
        settings={
            "study": {
                "census_days": {day.year: day for day in CENSUSES},
                "events_until": dict.fromkeys(["live_birth", *EXITS], LAST_DAY),
            },
            "rates": {"crosses": CROSSES},
        },
        members=pd.DataFrame(
            [(n, member.sex, member.born, abroad) for n, (member, abroad, _) in numbered],
            columns=["member_id", "sex", "birth_date", "born_abroad"],
        ),
        census_records=pd.DataFrame(
            [(n, day.year) for n, (member, *_) in numbered for day in member.found],
            columns=["member_id", "census_year"],
        ),
        events=pd.DataFrame(
            [(n, *event) for n, (member, *_) in numbered for event in member.events],
            columns=["member_id", "event_date", "event_type"],
        ),
        member_attributes=pd.DataFrame(
            [
                (n, name, *change)
                for n, (*_, attributes) in numbered
                for name, changes in attributes.items()
                for change in changes.items()
            ]
            + [(n, name, None, f"P{n}") for n, _ in numbered for name in WIDE],
            columns=["member_id", "attribute", "from_date", "value"],
        ),
    )
    profiles = dict(
        connection.sql(
            "select attribute, profile_number from intermediate.int_attribute_places"
        ).fetchall()
    )
    assert profiles["tenure"] != profiles["origin x tenure"]
    rows = connection.sql("from marts.study_rates where attribute not like 'postcode%'").fetchall()
    cells = {row[:7]: (row[8], round(row[9] * 365.25)) for row in rows}
    assert len(cells) == len(rows) > 5000
    assert set(cells.items()) ^ set(count_days(study).items()) == set()

    assert failing_rows(connection, "groups_add_up_to_everyone") == []
    connection.execute("delete from intermediate.int_rate_cells where value = 'unknown'")
    assert failing_rows(connection, "groups_add_up_to_everyone") != []
