"""Census day 2021 is 101 days before mid-year."""

import pandas as pd
import pytest

from estimate_tables import as_census, components, men, population
from support import built

CENSUS = as_census(population(("A", 2021), people=(365, 730, 365, 365)))
AFTER_CENSUS = as_census(components(("A", 2021), births=100))


def rolled(name="population", settings=None, year=2021, **tables):
    given = {"census": CENSUS, "census_components": AFTER_CENSUS} | tables
    given = {table: rows for table, rows in given.items() if rows is not None}
    connection = built("census_to_mid_year", settings=settings, **given)
    return men(connection, year, name, "census_to_mid_year")


def test_ages_move_by_the_fraction_of_the_year():
    assert rolled() == pytest.approx([365 - 101 + 99, 730 - 101, 365 + 101, 365 + 101 - 5])


def test_any_census_day_can_be_used():
    settings = {"study": {"census_days": {2021: "2021-08-10"}}}
    assert rolled("ageing", settings, year=2022) == pytest.approx([-324, -324, 324, 324])


def test_birthdays_take_the_place_of_the_fraction():
    birthdays = "area_code,census_year,sex,age,people\nA,2021,male,0,90\n"
    assert rolled("ageing", census_birthdays=birthdays) == pytest.approx([-90, -112, 101, 101])


def test_special_populations_keep_their_ages():
    special = "area_code,year,special_population,sex,age,population\nA,2021,prisoners,male,1,365\n"
    assert rolled("ageing", special_populations=special) == pytest.approx([-101, 0, 0, 101])


def test_late_registrations_count_for_their_part_of_the_half_year():
    late = "area_code,year,sex,age,provisional,final\nA,2020,male,3+,0,181\n"
    assert rolled("deaths", late_registrations=late) == pytest.approx([1, 0, 0, 106])


def test_a_share_of_the_year_stands_in_for_missing_components():
    tables = {"census_components": None, "components": components(("A", 2021), births=365)}
    assert rolled("births", **tables) == pytest.approx([101, 0, 0, 0])
    assert set(rolled("components", **tables)) == {"share_of_year"}


@pytest.mark.parametrize(
    ("ratio_age", "use_adjustment", "added"),
    [("20-24", True, 100), ("20-24", False, 0), ("60-64", True, None)],
)
def test_the_adjustment_is_rolled_forward_with_the_census(ratio_age, use_adjustment, added):
    ages = [*map(str, range(65)), "65+"]
    adjustment = rolled(
        "adjustment",
        {"estimates": {"use_adjustment": use_adjustment}, "adjustment": {"weights": {20: 1}}},
        census=as_census(population(("A", 2021), people=[200] * 66, ages=ages)),
        census_components=as_census(components(("A", 2021), deaths=[0] * 66, ages=ages)),
        target_sex_ratios=f"census_year,age,sex_ratio\n2021,{ratio_age},110\n",
    )
    assert (None if None in adjustment else sum(adjustment)) == pytest.approx(added)


def test_each_census_is_reconciled_with_the_roll_from_the_one_before():
    days = {year: f"{year}-06-30" for year in (2001, 2003, 2005)}
    none = {"births": 0, "deaths": [0] * 4}
    censuses = zip(days, (100, 120, 110), strict=True)
    connection = built(
        "reconciliation",
        "rebased_estimates",
        "mid_year_estimates",
        settings={"study": {"census_days": days}},
        census=pd.concat(as_census(population(("A", y), people=(0, 0, 0, n))) for y, n in censuses),
        components=components(*(("A", year) for year in range(2002, 2007)), **none),
    )
    differences = [men(connection, year, "difference", "reconciliation") for year in (2003, 2005)]
    assert differences == [[0, 0, 0, 20], [0, 0, 0, -10]]
    rebased = [men(connection, year, mart="rebased_estimates")[3] for year in range(2001, 2007)]
    assert rebased == [100, 110, 120, 115, 110, 110]
    assert men(connection, 2006) == [0, 0, 0, 100]
