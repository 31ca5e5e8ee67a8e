"""A study with no sampling error, in which the right answer is known exactly."""

from itertools import product
from math import prod

import pandas as pd
import pytest

from popledger.dbt_project.compiled import build_models, failing_rows
from support import built

YEARS = (1981, 1991, 2001)
RESPONSE = {"male": (1, 3 / 4, 1 / 2), "female": (1, 1, 3 / 4)}
LINKED = {"male": 1 / 2, "female": 1}
STAYS = 1 / 2


def histories(sex, size):
    """Every history in its expected number. A member leaves unrecorded, dies, or stays."""
    fates = [(None, 3, (STAYS * 3 / 4) ** 3)]
    for decade in range(3):
        here = (STAYS * 3 / 4) ** decade
        fates += [("death", decade, here / 4), (None, decade, here * 3 / 4 * (1 - STAYS))]
    for event, censuses, share in fates:
        for found in product((True, False), repeat=censuses):
            chances = [LINKED[sex] * rate for rate in RESPONSE[sex]]
            number = (
                size * share * prod(p if f else 1 - p for p, f in zip(chances, found, strict=False))
            )
            assert number == int(number)
            years = [1971, *(year for year, f in zip(YEARS, found, strict=False) if f)]
            yield from [(years, event and f"{YEARS[censuses] - 5}-01-01")] * int(number)


@pytest.fixture(scope="module")
def tables():
    members, records, events = [], [], []
    for sex, size in (("male", 32_768), ("female", 2048)):
        for years, death in histories(sex, size):
            number = len(members)
            members.append((number, sex, "1960-01-01"))
            records += [(number, year) for year in years]
            events += [(number, "death", death)] * bool(death)
    return {
        "members": pd.DataFrame(members, columns=["member_id", "sex", "birth_date"]),
        "census_records": pd.DataFrame(records, columns=["member_id", "census_year"]),
        "events": pd.DataFrame(events, columns=["member_id", "event_type", "event_date"]),
    }


def response_rates(connection, sex):
    query = "select response_rate from marts.attrition_chain where sex = ? and found > 0"
    return [row[0] for row in connection.execute(f"{query} order by census_year", [sex]).fetchall()]


def failing(connection):
    query = "select distinct assumption from marts.assumption_checks where is_failing"
    return {row[0] for row in connection.sql(query).fetchall()}


def test_found_again_tells_non_response_from_link_failure_up_to_the_last_census(tables):
    settings = {"attrition": {"estimator": "found_again"}}
    connection = built("attrition_chain", "attrition_rates", settings=settings, **tables)
    for sex, truth in RESPONSE.items():
        assert response_rates(connection, sex) == pytest.approx(truth)
    temporary = connection.sql("select distinct sex, temporary_rate from marts.attrition_rates")
    assert dict(temporary.fetchall()) == pytest.approx({"male": STAYS / 2, "female": 0})
    assert failing_rows(connection, "response_rate_is_one_after_the_base_decade") == []
    build_models(connection, "assumption_checks")
    assert failing(connection) == set()


def test_the_published_chain_is_misled_and_the_checks_say_so(tables):
    connection = built("attrition_chain", "assumption_checks", **tables)
    assert response_rates(connection, "female") == pytest.approx(RESPONSE["female"])
    assert response_rates(connection, "male")[1] == pytest.approx(3 / 4 / LINKED["male"])
    assert failing(connection) == {"losses_are_permanent", "response_is_possible"}


@pytest.mark.parametrize(
    ("year", "sex", "assumption"),
    [(1981, "male", "base_census_is_complete"), (2001, "female", "attrition_is_stable")],
)
def test_a_census_estimate_at_odds_with_the_chain_is_flagged(tables, year, sex, assumption):
    rows = [
        ("E1", y, s, f"{y - 1961}-{y - 1957}", 1000 * rate * (0.7 if (y, s) == (year, sex) else 1))
        for s, rates in RESPONSE.items()
        for y, rate in zip(YEARS, rates, strict=True)
    ]
    census = pd.DataFrame(rows, columns=["area_code", "census_year", "sex", "age", "counted"])
    connection = built(
        "assumption_checks",
        settings={"attrition": {"estimator": "found_again"}},
        census=census.assign(estimated=1000),
        **tables,
    )
    assert failing(connection) == {assumption}
