import csv

import pandas as pd
import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from estimate_tables import components, men, population, warnings
from popledger.errors import InputError
from support import built, shared

MARTS = ("recoded_population", "area_totals")


def areas(codes, changes=None, hierarchy=None, lookup="auto", **tables):
    """Each area has 200 people in 2001."""
    given = {"population": population(*((code, 2001) for code in codes))} | tables
    if changes:
        given["area_changes"] = "old_code,new_code,weight\n" + changes.replace(" ", "\n")
    if hierarchy:
        given["area_hierarchy"] = "area_code,parent_code\n" + hierarchy.replace(" ", "\n")
    return built(*MARTS, settings={"areas": {"lookup": lookup}}, **given)


def totals(connection, mart="recoded_population", name="population", series="population"):
    query = f"select area_code, sum({name}) from marts.{mart} where series = ? group by all"
    return dict(connection.execute(query, [series]).fetchall())


def test_mergers_add_up_and_splits_share_along_chains_of_changes():
    connection = areas("ABGD", "A,M, B,M, M,N, G,N,0.25 G,P,0.75 D,D,")
    assert totals(connection) == {"N": 450, "P": 150, "D": 200}
    assert warnings(connection, "areas") == {}


def test_areas_that_keep_their_codes_can_exchange_people():
    assert totals(areas("AB", "A,A,0.75 A,B,0.25 B,B,0.5 B,A,0.5")) == {"A": 250, "B": 150}


@settings(max_examples=3, phases=[Phase.generate])
@given(st.floats(0, 1), st.floats(0, 1))
def test_recoding_keeps_everyone(first, second):
    changes = f"A,M,{first} A,N,{1 - first} B,M, M,N,{second} M,P,{1 - second}"
    assert sum(totals(areas("AB", changes)).values()) == pytest.approx(400)


@pytest.mark.parametrize(
    ("codes", "changes", "lookup", "cause"),
    [
        ("A", "A,M, A,N,", "auto", "A is split among M, N without weights"),
        ("A", "A,M,0.5 A,N,0.4", "auto", "weights of A add up to 0.9"),
        ("A", "A,M, M,A,", "auto", "circle"),
        ("ABG", "A,M, B,M,", "auto", "lacks G"),
        ("ABGDE", "A,A,", "auto", "lacks B, D, E, G"),
        ("ABG", "A,M,", "complete", "lacks B, G"),
        ("AM", "A,M,", "auto", "both A and its successor M for 2001"),
    ],
)
def test_a_lookup_that_would_lose_or_repeat_people_is_refused(codes, changes, lookup, cause):
    with pytest.raises(InputError, match=cause):
        areas(codes, changes, lookup=lookup)


def test_codes_taken_as_unchanged_are_named_until_the_setting_says_so():
    connection = areas("ABG", "A,M, J,Y,")
    assert totals(connection) == {"M": 200, "B": 200, "G": 200}
    named = warnings(connection, "areas")["areas_are_in_the_lookup"]
    assert [row["area_code"] for row in named] == ["B", "G"]
    assert warnings(areas("ABG", "A,M, B,M,", lookup="changes_only"), "areas") == {}


def test_part_of_a_merged_area_is_not_passed_off_as_the_whole():
    connection = areas("A", "A,M, B,M,")
    assert totals(connection) == {"M": None}
    assert totals(connection, name="population_covered") == {"M": 200}
    (named,) = warnings(connection, "areas")["merged_areas_have_all_their_parts"]
    assert named["missing_code"] == "B"


def test_the_chain_runs_across_a_merger():
    given = components(("A", 2002), ("B", 2002), ("M", 2003))
    connection = areas("AB", "A,M, B,M, M,N,", components=given)
    assert men(connection, 2003, area="M") == [11, 22, 20, 165]
    assert men(connection, 2001) == []


def test_an_area_counts_once_in_each_of_its_parents():
    connection = areas("ABG", hierarchy="A,County B,County County,Region A,Region G,Region A,Park")
    assert totals(connection, "area_totals") == {"County": 400, "Region": 600, "Park": 200}


def test_a_county_beside_its_districts_counts_once():
    connection = areas(["A", "B", "County"], hierarchy="A,County B,County County,Region")
    assert totals(connection, "area_totals") == {"County": 200, "Region": 200}


def test_an_area_that_is_its_own_parent_has_a_total():
    connection = areas("ABU", hierarchy="A,County B,County U,U")
    assert totals(connection, "area_totals") == {"County": 400, "U": 200}
    assert warnings(connection, "areas") == {}


def test_the_hierarchy_can_be_newer_than_the_data_and_older_than_the_changes():
    changes = "A,M, B,M, M,N, G,N,"
    connection = areas("ABG", changes, "M,County G,County")
    assert totals(connection, "area_totals") == {"County": 600}
    assert warnings(connection, "areas") == {}
    assert totals(areas("AG", changes, "M,County G,County"), "area_totals") == {"County": None}


def test_an_area_in_two_regions_is_named():
    connection = areas("AB", hierarchy="A,E12000004 A,E12000005 B,E12000004 B,E10000007")
    (named,) = warnings(connection, "areas")["areas_have_one_parent_of_each_kind"]
    assert (named["area_code"], named["parents"]) == ("A", "E12000004 E12000005")


def test_a_parent_that_lacks_an_area_has_no_total():
    connection = areas("ABH", hierarchy="A,North B,South G,South D,West")
    assert totals(connection, "area_totals") == {"North": 200, "South": None}
    named = warnings(connection, "areas")
    assert [row["area_code"] for row in named["areas_are_in_the_hierarchy"]] == ["H"]
    assert [row["area_code"] for row in named["totals_have_all_their_areas"]] == ["South"]


def test_the_real_lookup_carries_the_2011_census_to_todays_codes():
    with shared("ons/lad_code_changes.csv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    changes = " ".join(f"{row['changed_from_code']},{row['changed_to_code']}," for row in rows)
    census = pd.read_csv(shared("tidy/england-wales/census.csv"))
    connection = areas(["K04000001"], changes, "E06000060,Bucks", census=census)
    recoded = totals(connection, series="census")
    assert (len(recoded), sum(recoded.values())) == (318, census["estimated"].sum())
    assert totals(connection, "area_totals", series="census") == {"Bucks": recoded["E06000060"]}
