import numpy as np
import pandas as pd
import pytest

from popledger.errors import InputError
from support import built, built_from

NO_INTERVALS = {"uncertainty": {"replicates": 0}}
AWKWARD_NAME = "it's {{ 1 / 0 }}; --"


def scenarios(*given):
    return NO_INTERVALS | {"sensitivity": {"scenarios": list(given)}}


@pytest.fixture(scope="module")
def results(study):
    mine = {"name": AWKWARD_NAME, "base_year": 1991, "estimator": "found_again", "weights": {30: 1}}
    connection = built_from(study, "sensitivity", settings=scenarios(mine))
    return connection.sql("from marts.sensitivity order by census_year, age_from").df()


@pytest.mark.parametrize(
    ("scenario", "attrition", "adjustment"),
    [
        ("next_base_decade", {"base_year": 1981}, {}),
        ("other_estimator", {"estimator": "found_again"}, {}),
        ("other_method", {}, {"method": "male_shortfall"}),
        (AWKWARD_NAME, {"base_year": 1991, "estimator": "found_again"}, {"weights": {30: 1}}),
    ],
)
def test_a_scenario_equals_a_run_with_its_settings(study, results, scenario, attrition, adjustment):
    settings = NO_INTERVALS | {"attrition": attrition, "adjustment": adjustment}
    expected = built_from(study, "national_adjustment", "sex_ratios", settings=settings).sql(
        "select census_year, age_from, ls_ratio, men_added from marts.national_adjustment "
        "join marts.sex_ratios using (census_year, age_from) order by all"
    )
    actual = results[results["scenario"] == scenario][expected.columns]
    assert len(actual) >= 36
    np.testing.assert_allclose(actual, expected.df(), 1e-9, 1e-6)


def test_changes_are_measured_from_the_runs_own_result(results):
    last = results[results["census_year"] == 2021]
    totals = last.groupby("scenario")["men_added"].sum()
    changes = last.groupby("scenario")["total_men_added_change"].first()
    np.testing.assert_allclose(changes, totals - totals["as_set"], atol=1e-6)
    # More attrition among men leaves fewer expected, a higher response and fewer to add.
    assert changes["male_rates_up_a_tenth"] < 0


@pytest.mark.parametrize(
    ("scenario", "top_slice"), [("as_set", 0), ("other_method", 0.2), ("slice_of_a_tenth", 0.1)]
)
def test_smoothing_moves_a_slice_to_the_neighbouring_groups(results, scenario, top_slice):
    rows = results[(results["scenario"] == scenario) & (results["census_year"] == 2021)]
    rows = rows.set_index("age_from")
    down, up = top_slice * rows["men_added"][[25, 30]]
    expected = pd.Series({20: down, 25: -down, 30: -up, 35: up}).reindex(rows.index, fill_value=0)
    np.testing.assert_allclose(rows["men_added_smoothed"] - rows["men_added"], expected, atol=1e-6)


def test_rates_are_scaled_and_pooled_after_the_base_decade():
    # Of 100 in each group, these are found in 1981 and 1991.
    groups = [("male", 1960, 80, 48), ("male", 1950, 60, 0), ("female", 1950, 100, 0)]
    members, records = [], []
    for sex, born, *found in groups:
        for i in range(100):
            members.append((f"{sex}{born}-{i}", sex, f"{born}-01-01"))
            years = zip((1971, 1981, 1991), (100, *found), strict=True)
            records += [(members[-1][0], year) for year, number in years if i < number]
    members.append(("w", "female", "1960-01-01"))
    records += [("w", 1971), ("w", 1981), ("w", 1991)]
    connection = built(
        "sensitivity",
        settings=scenarios({"name": "both", "pool_sexes": True, "pool_ages": True}),
        members=pd.DataFrame(members, columns=["member_id", "sex", "birth_date"]),
        census_records=pd.DataFrame(records, columns=["member_id", "census_year"]),
        census="""
            area_code,census_year,sex,age,counted,estimated
            E1,1991,male,30-34,90,100
            E1,1991,female,30-34,90,100
        """.rstrip(" "),
    )
    rates = connection.sql("select scenario, male_response_rate from marts.sensitivity").fetchall()
    applied = {name: 1 - 48 / 80 / response for name, response in rates}
    expected = {
        "as_set": 0.4,
        "rates_down_a_fifth": 0.32,
        "rates_up_a_fifth": 0.48,
        "male_rates_up_a_tenth": 0.44,
        "sexes_pooled": 40 / 200,
        "ages_pooled": 60 / 200,
        "both": 60 / 301,
    }
    assert {name: applied[name] for name in expected} == pytest.approx(expected)


def test_without_a_study_only_the_adjustments_own_choices_are_tried(england_wales_run):
    tried = england_wales_run.query("select distinct scenario from marts.sensitivity")
    assert set(tried["scenario"]) == {
        "as_set",
        "other_method",
        "full_weights",
        "slice_of_a_tenth",
        "slice_of_three_tenths",
    }


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        ([{"name": "a"}, {"name": "a"}], "`a` is taken"),
        ([{"name": "as_set"}], "`as_set` is taken"),
        ([{"rate_scale": 2}], "name: Field required"),
        ([{"name": "a", "rate_scal": 2}], "unknown setting"),
        ([{"name": "a", "weights": {22: 1}}], "weights.22.*multiple of 5"),
        ([{"name": "a", "weights": {}}], "at least one"),
        ([{"name": "a", "base_year": 1981}], "`a`: base_year is 1981, which opens no decade"),
        ([{"name": "a", "method": "male_shortfall", "weights": {20: 1}}], "uses no weights"),
    ],
)
def test_a_bad_scenario_is_named(given, cause):
    with pytest.raises(InputError, match=cause):
        built(
            settings=scenarios(*given),
            members="member_id,sex,birth_date\n1,male,1960-01-01\n",
            census_records="member_id,census_year\n1,1971\n1,1981\n",
        )
