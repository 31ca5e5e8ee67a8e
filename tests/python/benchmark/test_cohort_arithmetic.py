"""Small countries whose right answers can be worked out by hand."""

from itertools import product
from math import sqrt

import pandas as pd
import pytest

from popledger.errors import InputError
from support import built

SEXES = ("male", "female")
YEARS = range(2000, 2004)


def table(value, **axes):
    """A row for every combination, with the columns in `value` constant."""
    return pd.DataFrame(product(*axes.values()), columns=list(axes)).assign(**value)


def survey(years, age="0-9", arriving=100, leaving=0, **columns):
    axes = {"stream": ["survey"], "year": years, "sex": SEXES, "age": [age]}
    return pd.concat(
        table({"direction": direction, "migrants": migrants, **columns}, **axes)
        for direction, migrants in (("in", arriving), ("out", leaving))
    )


BIRTHS = table({"births": 1000}, year=YEARS, sex=SEXES)
DEATHS = table({"deaths": 20}, area_code=["A"], year=YEARS, sex=SEXES, age=range(5))
LIFE_TABLES = table({"death_probability": 0.2}, year=YEARS, sex=SEXES, age=range(5))


def boys_of_2000(column="without_migration", **tables):
    warehouse = built("cohort_estimates", **{"births_by_sex": BIRTHS, **tables})
    query = f"select {column} from marts.cohort_estimates where sex = 'male' and birth_year = 2000"
    return [row[0] for row in warehouse.sql(f"{query} order by year").fetchall()]


def test_life_tables_are_preferred_and_deaths_fill_their_gaps():
    both = {"deaths": DEATHS, "life_tables": LIFE_TABLES.query("year != 2003")}
    assert boys_of_2000(**both) == pytest.approx([830, 720, 576, 556])
    registered = boys_of_2000(**both, settings={"benchmark": {"mortality": "deaths"}})
    assert registered == pytest.approx([983, 970, 950, 930])


@pytest.mark.parametrize(
    "lost", ["year == 2002", "year == 2002 and area_code == 'B'", "age == 2 and area_code == 'B'"]
)
def test_a_cohort_stops_where_any_of_its_deaths_are_missing(lost):
    deaths = pd.concat([DEATHS, DEATHS.assign(area_code="B")]).query(f"not ({lost})")
    assert boys_of_2000(deaths=deaths) == pytest.approx([966, 940])


def test_a_cohort_stops_at_a_low_open_age_and_is_absent_without_births():
    deaths = DEATHS.query("age <= 2").astype({"age": str}).replace({"age": {"2": "2+"}})
    assert boys_of_2000(deaths=deaths) == pytest.approx([983, 970])
    assert boys_of_2000(deaths=DEATHS, births_by_sex=BIRTHS.query("year > 2000")) == []


def test_migration_is_null_from_the_first_year_that_the_survey_lacks():
    streams = survey([2000, 2001, 2003])
    estimates = boys_of_2000("with_migration", deaths=DEATHS, migration_streams=streams)
    assert estimates == [pytest.approx(988), pytest.approx(985), None, None]


def test_migrants_are_survived_by_life_tables():
    estimates = boys_of_2000(
        "with_migration", life_tables=LIFE_TABLES, migration_streams=survey(YEARS)
    )
    assert estimates[0] == pytest.approx(830 + 5 * sqrt(0.83))
    assert estimates[2] == pytest.approx(0.8 * estimates[1] + 10 * sqrt(0.8))


def test_a_variant_is_a_choice_of_streams():
    asylum = survey([2001], arriving=300).assign(stream="asylum's {{ x }}")
    warehouse = built(
        "cohort_variants",
        settings={"benchmark": {"variants": {"seekers": ["asylum's {{ x }}"]}}},
        births_by_sex=BIRTHS,
        deaths=DEATHS,
        migration_streams=pd.concat([survey(YEARS), asylum]),
    )
    estimates = warehouse.sql("""
        select variant, estimate from marts.cohort_variants
        where year = 2001 and birth_year = 2000 and sex = 'male'
    """)
    expected = {"no_migration": 970, "seekers": 1000, "all_streams": 1015}
    assert dict(estimates.fetchall()) == pytest.approx(expected)


def test_the_backcast_scales_totals_and_is_zero_in_the_war():
    totals = built(
        "migration_backcast",
        migration_streams=survey([1975], leaving=50),
        historic_migration=table(
            {"migrants": 1000}, year=[1938, 1940, 1975], direction=["in", "out"]
        ),
    ).sql("""
        select year, direction, sum(migrants), max(migrants) from marts.migration_backcast
        group by all order by all
    """)
    rows = totals.fetchall()
    assert [row[0] for row in rows[::2]] == list(range(1938, 1946))
    assert [row[2] for row in rows] == pytest.approx([940, 890] + [0] * 14)
    assert rows[0][3] == pytest.approx(47)


def young_men_in_2011(years, settings=None, **errors):
    ages = table({}, area_code=["A"], year=[2010, 2011], sex=SEXES, age=["20-24"])
    warehouse = built(
        "plausible_range",
        settings={"benchmark": settings or {}},
        population=ages.assign(population=lambda t: 10_000 + 365 * (t["year"] - 2011)),
        census=table(
            {"counted": 9000, "estimated": 9900},
            area_code=["A"],
            census_year=[2011],
            sex=SEXES,
            age=["20-24"],
        ),
        migration_streams=survey(years, "0-49", arriving=1000, leaving=1000, **errors),
    )
    return warehouse.sql("from marts.plausible_range").df().set_index("sex")


def test_the_range_adds_variances_from_the_base_to_census_day():
    ranges = young_men_in_2011(range(1995, 2012), {"non_sampling_allowance": 0.01}, sample_size=100)
    men, years = ranges.loc["male"], 9.5 + 86 / 365
    # A tenth of each flow is of these five cohorts.
    assert men["sampling_error"] == pytest.approx(1.96 * sqrt(years * 2 * 1.2 * 1000**2 / 100 / 10))
    assert men["non_sampling_error"] == pytest.approx(0.01 * years * 200)
    assert men["rolled_forward"] == pytest.approx(10_000 - 95)
    assert (men["counted_position"], men["estimated_position"]) == ("below", "inside")
    assert ranges.loc["persons", "sampling_error"] == pytest.approx(sqrt(2) * men["sampling_error"])


def test_a_range_needs_errors_for_every_year_since_its_base():
    years = range(2005, 2012)
    assert young_men_in_2011(years, standard_error=10)["lower_bound"].isna().tolist() == [True] * 3
    later = young_men_in_2011(years, {"range_base_year": 2005}, standard_error=10)
    expected = 1.96 * sqrt((5.5 + 86 / 365) * 20)
    assert later.loc["male", "sampling_error"] == pytest.approx(expected)


def test_a_source_with_part_of_an_age_group_has_no_ratio_for_it():
    others = table(
        {"population": 10}, source=["register"], year=[2011], sex=SEXES, age=[*range(8), "8-19"]
    )
    groups = built("source_sex_ratios", other_populations=others).sql(
        "select age_from, men from marts.source_sex_ratios where age_grouping = 'five_year'"
    )
    assert groups.fetchall() == [(0, 50)]


def test_the_survey_is_compared_at_the_other_sources_ages_and_years():
    other = table(
        {"migrants": 60, "direction": "in", "sex": "male", "age": "0-4"},
        source=["labour force"],
        year=[2002, 2003, 2004],
    )
    compared = built(
        "migration_source_comparison",
        migration_streams=survey(YEARS, standard_error=10),
        other_migration_sources=other,
    ).sql("""
        select migrants, survey_migrants, survey_standard_error, percent_gap
        from marts.migration_source_comparison
    """)
    assert compared.fetchall() == [pytest.approx((120, 100, 10, 20))]


def test_another_profile_moves_migrants_between_the_sexes():
    ratios = built(
        "migrant_profile_sex_ratios",
        population="area_code,year,sex,age,population\nA,2003,male,20-24,1000\n"
        "A,2003,female,20-24,1000",
        migration_streams=survey(YEARS, "0-49", arriving=500),
        other_migration_sources="source,year,direction,sex,age,migrants\nmen,2002,in,male,0-49,7",
    ).sql("select men, women, profile_ratio from marts.migrant_profile_sex_ratios")
    assert ratios.fetchall() == [pytest.approx((1100, 900, 100 * 11 / 9))]


def test_extinct_and_almost_extinct_cohorts_recover_a_stationary_population():
    deaths = table({}, area_code=["A"], year=range(1950, 2011), sex=["male"], age=range(75, 106))
    deaths = deaths.assign(deaths=lambda t: 100 * (t["age"] < 100)).query("year != 1960")
    rebuilt = built("extinct_generations", deaths=deaths).sql("""
        select year, estimate, surviving_share from marts.extinct_generations
        where age_from = 90 and age_to = 90
    """)
    by_year = rebuilt.df().set_index("year")
    # 100 die at each of the ten ages to come, and half of this age's deaths are past.
    assert by_year["estimate"].tolist() == pytest.approx([950] * len(by_year))
    assert by_year["surviving_share"][[1980, 2010]].round(1).tolist() == [0, 0.9]
    assert by_year.index.min() == 1961


@pytest.mark.parametrize(
    ("tables", "message"),
    [
        ({"migration_streams": survey(YEARS).assign(stream="IPS")}, "benchmark.survey_stream"),
        ({"migration_streams": survey(YEARS, sample_size=0)}, "column sample_size: is 0"),
        ({"life_tables": "year,sex,age,death_probability\n2000,male,1-4,0.1"}, "single years"),
        (
            {"deaths": DEATHS, "settings": {"benchmark": {"variants": {"a": ["typo"]}}}},
            "names the stream typo",
        ),
        (
            {"other_populations": "source,year,sex,age,population\nmid_year,2000,male,0,1"},
            "built-in source",
        ),
        (
            {
                "other_populations": "source,year,sex,age,population,reference_date\n"
                "a,2000,male,0,1,2000-01-01\na,2000,female,0,1,"
            },
            "differs within one source and year",
        ),
    ],
)
def test_input_that_would_mislead_is_refused(tables, message):
    with pytest.raises(InputError, match=message):
        built(**tables)
