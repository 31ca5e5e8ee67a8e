import numpy as np
import pandas as pd
import pytest

from popledger.simulate import Scenario, simulate_population
from popledger.simulate.axes import CENSUS_DAYS, SAMPLING_FRACTION
from simulate import simulated_chain as chain

DEFAULT = Scenario(members=300_000, areas=2)
PERFECT = {
    "members": 40_000,
    "embarkations_recorded_men": 1,
    "embarkations_recorded_women": 1,
    "immigrations_recorded": 1,
    "lasting_link_failure_men": 0,
    "lasting_link_failure_women": 0,
    "one_off_link_failure_men": 0,
    "one_off_link_failure_women": 0,
    "non_response": 0,
    "base_non_response": 0,
}


@pytest.fixture(scope="module")
def study():
    return chain.load(DEFAULT)


def presence(**conditions):
    """Who is found and who is resident by their events, at each census, and who is a man."""
    members, records, events = chain.load(Scenario(**PERFECT | conditions))
    found = chain.found_at_censuses(members, records)
    steps = {"birth": 1, "immigration": 1, "re_entry": 1, "embarkation": -1, "death": -1}
    step = events["event_type"].map(steps).fillna(0)
    resident = np.stack(
        [
            found[0] + np.bincount(events["row"], step * (events["day"] <= day), len(members))
            for day in CENSUS_DAYS
        ]
    )
    return found, resident, (members["sex"] == "male").to_numpy()


def test_with_perfect_recording_events_explain_every_census():
    found, resident, _ = presence(return_migration=0.9)
    assert np.array_equal(found, resident)


def test_one_off_link_failure_follows_its_sex_and_trend():
    found, resident, men = presence(one_off_link_failure_men=0.2, one_off_link_failure_trend=0.5)
    missed = 1 - found[:, men].sum(axis=1) / resident[:, men].sum(axis=1)
    assert missed == pytest.approx([0, 0.2, 0.1, 0.05, 0.025, 0.0125], abs=0.012)
    assert np.array_equal(found[:, ~men], resident[:, ~men])


def test_a_lasting_link_failure_is_never_mended():
    found, resident, men = presence(lasting_link_failure_women=0.2)
    lost = (resident[1] == 1) & ~found[1]
    assert lost.sum() / resident[1, ~men].sum() == pytest.approx(0.2, abs=0.015)
    assert not found[2:, lost].any()


@pytest.mark.parametrize(("persistence", "low", "high"), [(0, 0.05, 0.2), (1, 0.7, 1)])
def test_persistence_decides_whether_the_same_people_are_missed(persistence, low, high):
    found, resident, _ = presence(non_response=2, non_response_persistence=persistence)
    missed_in_1991 = (resident[2] == 1) & (resident[3] == 1) & ~found[2]
    assert low < 1 - found[3, missed_in_1991].mean() < high


def test_women_under_55_in_1991_have_the_published_trajectories(study):
    members, records, events = study
    found = chain.found_at_censuses(members, records)
    women = found[2] & (members["sex"] == "female")
    women &= CENSUS_DAYS[2] - members["day"] < 55 * 365.25
    decade = events[events["day"].between(CENSUS_DAYS[2] + 1, CENSUS_DAYS[3])]
    no_events = ~members.index.isin(decade["row"][decade["event_type"] != "live_birth"])
    assert (no_events & found[3])[women].mean() == pytest.approx(0.87, abs=0.01)
    assert (no_events & ~found[3])[women].mean() == pytest.approx(0.11, abs=0.01)


def test_members_represent_the_population(study):
    _, records, events = study
    population = simulate_population(DEFAULT)
    share = SAMPLING_FRACTION * (1 - DEFAULT.untraced)
    first_census = population.censuses.counted[0].sum()
    assert (records["census_year"] == 1971).sum() == pytest.approx(share * first_census, rel=0.01)
    rows = population.rows(np.arange(1972, 2022))
    for event, component in [("birth", "births"), ("live_birth", "births"), ("death", "deaths")]:
        expected = share * population.components[component][rows].sum()
        assert (events["event_type"] == event).sum() == pytest.approx(expected, rel=0.015)


def test_births_include_twins_and_are_to_women_of_childbearing_age(study):
    members, _, events = study
    births = events[events["event_type"] == "live_birth"]
    mothers = members.iloc[births["row"]]
    age = (births["day"].to_numpy() - mothers["day"].to_numpy()) / 365.25
    assert set(mothers["sex"]) == {"female"}
    assert age.min() > 13.9
    assert age.max() < 50.1
    assert births.duplicated().mean() == pytest.approx(0.013, abs=0.002)


def test_migrants_have_more_children(study):
    members, records, events = study
    women = chain.found_at_censuses(members, records)[4] & (members["sex"] == "female")
    women &= ((CENSUS_DAYS[4] - members["day"]) / 365.25).between(24, 34)
    soon_after = events["day"].between(CENSUS_DAYS[4], CENSUS_DAYS[4] + 1000)
    mothers = events["row"][soon_after & (events["event_type"] == "live_birth")]
    births = pd.Series(np.bincount(mothers, minlength=len(members)))
    rate = births[women].groupby(members["born_abroad"]).mean()
    assert rate[True] / rate[False] == pytest.approx(1.35, abs=0.12)


def test_birthdays_cover_the_year(study):
    assert pd.to_datetime(study[0]["day"], unit="D").dt.day_of_year.nunique() == 366


def test_the_published_chain_recovers_the_sex_ratio_when_its_assumptions_hold():
    scenario = Scenario.assumptions_hold(members=1_000_000, areas=2)
    censuses = simulate_population(scenario).censuses
    counted = chain.national_groups(censuses.counted)
    true = chain.sex_ratios(chain.national_groups(censuses.true))
    ls = chain.sex_ratios(counted / chain.response_rates(*chain.load(scenario)))
    count_error = np.abs(chain.sex_ratios(counted) - true)[2:, 4:8].mean()
    assert count_error == pytest.approx(6.8, abs=0.3)
    assert np.abs(ls - true)[2:, 4:8].mean() < count_error / 6
