"""Attributes from a table or an extract, and the mistakes that are refused."""

import pandas as pd
import pyreadstat
import pytest

from popledger.errors import InputError
from support import built, built_from

HEADER = "member_id,attribute,value,from_date\n"
STUDY = {
    "members": "member_id,sex,birth_date\na,male,1950-01-01\n",
    "census_records": "member_id,census_year\na,1991\na,2001\n",
}


def test_an_extracts_variables_take_their_labels_and_census_days(tmp_path):
    core = pd.DataFrame(
        {
            "CORENO": [1, 2, 3],
            "SEX": [1, 2, 1],
            "DOBYR": [1950, 1960, 1970],
            "DELIND": [0, 0, 1],
            "HISCEN91": [1, 1, 1],
            "qual9": [0, -9, 1],
        }
    )
    labels = {"qual9": {0: "None", 1: "Degree", -9: "Not asked"}}
    pyreadstat.write_dta(core, str(tmp_path / "core1.dta"), variable_value_labels=labels)
    (tmp_path / "me01.csv").write_text("CORENO,QUAL0,ETH\n1,1,7\n2,9,\n3,1,7\n")
    extract = {
        "attributes": {"education": {1991: "QUAL9", 2001: "QUAL0"}, "ethnic_group": "ETH"},
        "codes": {"QUAL0": {1: "Degree", 9: "missing"}},
    }
    connection = built_from(tmp_path, settings={"extract": extract})
    query = "select member_id, attribute, value, from_date::text from raw.member_attributes"
    assert set(connection.sql(query).fetchall()) == {
        ("1", "education", "None", "1991-04-21"),
        ("1", "education", "Degree", "2001-04-29"),
        ("1", "ethnic_group", "7", None),
    }


def test_a_partial_date_starts_a_value_within_its_period_and_orphans_are_counted():
    connection = built(
        "study_rates",
        "input_row_account",
        member_attributes=HEADER + "a,tenure,owner,1995\nnobody,tenure,owner,\n",
        **STUDY,
    )
    spans = connection.sql("""
        select value, min(year), max(year) from marts.study_rates
        where attribute = 'tenure' group by all order by all""")
    assert spans.fetchall() == [("owner", 1995, 2000), ("unknown", 1991, 1995)]
    account = connection.sql("""
        select outcome, row_count from marts.input_row_account
        where table_name = 'member_attributes' order by all""")
    assert account.fetchall() == [("member_id is not in members", 1), ("used", 1)]


@pytest.mark.parametrize(
    ("rows", "spans"),
    [
        # The year and the day start on one date, but are two rows of one member.
        (
            "a,job,old,1995-01-01\na,job,new,1995",
            [("new", 1995, 2000), ("old", 1995, 1995), ("unknown", 1991, 1994)],
        ),
        ("a,job,unknown,", [("unknown", 1991, 2000)]),
        ("a,job,x,\na,job,unknown,1996-01-01", [("unknown", 1996, 2000), ("x", 1991, 1995)]),
    ],
)
def test_each_day_has_one_value(rows, spans):
    connection = built("study_rates", member_attributes=f"{HEADER}{rows}\n", **STUDY)
    found = connection.sql("""
        select value, min(year), max(year) from marts.study_rates
        where attribute = 'job' group by all order by all""")
    assert found.fetchall() == spans


@pytest.mark.parametrize(
    ("rows", "settings", "words"),
    [
        ("a,born_abroad,yes,", {}, "`born_abroad` is a name that popledger gives"),
        ("a,tenure,,", {}, "is absent or empty for every row of `tenure`"),
        ("a,tenure,owner,\na,tenure,renter,", {}, "but other values"),
        ("a,pay,1,\na,pay,2,1995", {"most_values": 1}, "`pay` has 2 different values"),
        ("a,tenure,owner,", {"crosses": [["tenur", "born_abroad"]]}, "crosses names `tenur`"),
        ("a,tenure,owner,", {"crosses": ["tenure", "born_abroad"]}, "give pairs"),
        ("a,tenure,owner,", {"reference_groups": {"job": "x"}}, "reference_groups names `job`"),
        ("a,tenure,owner,", {"oldest_age": 89}, "must not cut the last age group"),
    ],
)
def test_a_mistake_is_refused(rows, settings, words):
    with pytest.raises(InputError, match=words):
        built(member_attributes=f"{HEADER}{rows}\n", settings={"rates": settings}, **STUDY)


def test_an_attribute_is_dated_only_from_a_census():
    with pytest.raises(InputError, match="tenure: 1990 is not a census year"):
        built(
            core="CORENO,SEX,DOBYR,TEN\n1,1,1950,1\n",
            settings={"extract": {"attributes": {"tenure": {1990: "TEN"}}}},
        )
