"""The censuses of the invented areas: who was there, who was counted, and the estimate."""

from dataclasses import dataclass

import numpy as np

from popledger.simulate import rates
from popledger.simulate.areas import Areas
from popledger.simulate.axes import (
    CENSUS_YEAR_FRACTIONS,
    CENSUS_YEARS,
    MALE,
    Counts,
    Floats,
    Ints,
    cohorts_on_census_day,
)
from popledger.simulate.rounding import round_at_random
from popledger.simulate.scenario import Scenario

PLANTED_AGES = slice(20, 35)


@dataclass(frozen=True)
class Censuses:
    """Arrays by census, area, sex and age on census day."""

    years: Ints
    true: Ints
    counted: Ints
    estimated: Ints


def take_censuses(mid_year: Counts, areas: Areas, scenario: Scenario) -> Censuses:
    rng = scenario.random("censuses")
    expected = [_by_age_on_census_day(mid_year, census) for census in range(CENSUS_YEARS.size)]
    true = round_at_random(np.stack(expected), rng)

    # Areas differ, but their weighted mean is the national rate that the members experience.
    relative = areas.non_response[:, None, None]
    weighted = np.maximum((true * relative).sum(axis=1, keepdims=True), 1e-9)
    difficulty = relative * true.sum(axis=1, keepdims=True) / weighted
    general, extra = (rate[:, None] * difficulty for rate in rates.non_response(scenario))
    response = np.maximum(1 - general - extra, 0)
    recovered = (
        general * scenario.undercount_recovered + extra * scenario.young_men_undercount_recovered
    )

    planted = np.zeros(true.shape)
    chosen = np.isin(areas.codes, scenario.planted_undercount_areas)
    planted[rates.BASE_CENSUSES :, chosen, MALE, PLANTED_AGES] = scenario.planted_undercount

    # One draw rounds both figures, so that counted <= estimated <= true in every cell.
    jitter = rng.random(true.shape)
    counted, estimated = (
        np.floor(true * np.clip(share - planted, 0, 1) + jitter).astype(np.int64)
        for share in (response, np.minimum(response + recovered, 1))
    )
    return Censuses(CENSUS_YEARS.copy(), true, counted, estimated)


def _by_age_on_census_day(mid_year: Counts, census: int) -> Floats:
    people = cohorts_on_census_day(mid_year, census)
    birthday_to_come = people[..., 1:] * (1 - CENSUS_YEAR_FRACTIONS[census])
    people[..., 1:] -= birthday_to_come
    people[..., :-1] += birthday_to_come
    return people
