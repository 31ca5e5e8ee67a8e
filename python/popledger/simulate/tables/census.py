"""The census as published, and the truth behind it."""

import numpy as np
import pandas as pd

from popledger.simulate.axes import AGES, FEMALE, MALE, SEXES, Floats, Ints
from popledger.simulate.frames import age_labels, close_ages, group_ages, long_table
from popledger.simulate.population import Population
from popledger.simulate.scenario import Scenario

AGE_GROUPS = range(0, 90, 5)


def tables(population: Population, scenario: Scenario) -> dict[str, pd.DataFrame]:
    censuses = population.censuses
    national = censuses.true.sum(axis=1)
    true = group_ages(national, AGE_GROUPS)
    counted = group_ages(censuses.counted.sum(axis=1), AGE_GROUPS)
    return {
        "census": long_table(
            {
                "area_code": population.areas.codes,
                "census_year": censuses.years,
                "sex": SEXES,
                "age": age_labels(),
            },
            counted=close_ages(censuses.counted).swapaxes(0, 1),
            estimated=close_ages(censuses.estimated).swapaxes(0, 1),
        ),
        "truth/census": long_table(
            {"census_year": censuses.years, "sex": SEXES, "age": AGES}, population=national
        ),
        "truth/sex_ratios": long_table(
            {"census_year": censuses.years, "age_from": AGE_GROUPS},
            sex_ratio=100 * _ratio(true[:, MALE], true[:, FEMALE]),
        ),
        "truth/response_rates": long_table(
            {"census_year": censuses.years, "sex": SEXES, "age_from": AGE_GROUPS},
            response_rate=_ratio(counted, true),
        ),
    }


def _ratio(numerator: Ints, denominator: Ints) -> Floats:
    return np.asarray(numerator / np.where(denominator > 0, denominator, np.nan))
