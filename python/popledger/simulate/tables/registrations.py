"""National births and deaths, recast from years ending on 30 June to calendar years."""

import numpy as np
import pandas as pd

from popledger.simulate.axes import AGES, SEXES, STUDY_YEARS, Ints
from popledger.simulate.frames import NATIONAL_CODE, age_labels, close_ages, group_ages, long_table
from popledger.simulate.population import Population
from popledger.simulate.rounding import apportion, round_at_random
from popledger.simulate.scenario import Scenario

OPEN_AGE_AT_DEATH = 105
MOTHERS_AGES = {
    "Under 20": 0,
    "20 to 24": 20,
    "25 to 29": 25,
    "30 to 34": 30,
    "35 to 39": 35,
    "40 and over": 40,
}


def tables(population: Population, scenario: Scenario) -> dict[str, pd.DataFrame]:
    rng = scenario.random("registrations")
    years = population.years[1:-1]
    deaths = _by_calendar_year(population.components["deaths"].sum(axis=1), rng)

    births = population.components["births"][..., 0].sum(axis=1)
    before_new_year = round_at_random(births / 2, rng)
    births = (births - before_new_year)[1:-1] + before_new_year[2:]
    # Sharing out the totals by sex makes the two tables of births agree exactly.
    mothers = _by_calendar_year(population.births_by_mother, rng)
    weights = group_ages(mothers, list(MOTHERS_AGES.values())).astype(np.float64)
    by_mother = apportion(births.sum(axis=1), weights.T, rng).T

    return {
        "births_by_sex": long_table({"year": years, "sex": SEXES}, births=births),
        "registered_births": long_table(
            {"year": STUDY_YEARS, "age": list(MOTHERS_AGES)},
            births=by_mother[STUDY_YEARS - years[0]],
        ),
        "deaths": long_table(
            {
                "area_code": [NATIONAL_CODE],
                "year": years,
                "sex": SEXES,
                "age": age_labels(OPEN_AGE_AT_DEATH),
            },
            deaths=close_ages(deaths, OPEN_AGE_AT_DEATH)[None],
        ),
    }


def _by_calendar_year(events: Ints, rng: np.random.Generator) -> Ints:
    """Events by whole calendar year and age on the day, from those by age at the next 30 June."""
    # Only a quarter of the newborns' time alive falls before the new year.
    early = round_at_random(np.multiply(events, np.where(AGES == 0, 0.25, 0.5)), rng)
    july_to_december = _by_age_on_the_day(early, 0.75, rng)
    january_to_june = _by_age_on_the_day(events - early, 0.25, rng)
    return january_to_june[1:-1] + july_to_december[2:]


def _by_age_on_the_day(events: Ints, birthday_to_come: float, rng: np.random.Generator) -> Ints:
    younger = round_at_random(np.multiply(events[..., 1:], birthday_to_come), rng)
    moved = events.copy()
    moved[..., 1:] -= younger
    moved[..., :-1] += younger
    return moved
