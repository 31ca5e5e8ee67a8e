"""The expected national population, which keeps the members and the areas in step."""

from dataclasses import dataclass

import numpy as np

from popledger.simulate import rates
from popledger.simulate.axes import (
    CENSUS_YEAR_FRACTIONS,
    CENSUS_YEARS,
    FEMALE,
    FIRST_YEAR,
    FOREIGN_BORN,
    NATIVE,
    STUDY_YEARS,
    YEARS,
    Floats,
    age_on,
    cohorts_on_census_day,
)
from popledger.simulate.scenario import Scenario


@dataclass(frozen=True)
class Projection:
    """Expected numbers for a country the size of England and Wales, by year, origin, sex, age."""

    residents: Floats
    entrants: Floats  # births, and immigrants arriving for the first time
    returners: Floats

    @property
    def foreign_born_share(self) -> Floats:
        """By year, sex and age."""
        everyone = np.maximum(self.residents.sum(axis=1), 1e-12)
        return np.asarray(self.residents[:, FOREIGN_BORN] / everyone)

    def ways_in(self) -> Floats:
        """Everyone ever in the study: the first census, then the entrants of each year."""
        entrants = self.entrants[STUDY_YEARS - FIRST_YEAR]
        entrants[0] *= 1 - CENSUS_YEAR_FRACTIONS[0]
        entrants[-1] *= CENSUS_YEAR_FRACTIONS[-1]
        return np.concatenate([cohorts_on_census_day(self.residents, 0)[None], entrants])


def project(scenario: Scenario) -> Projection:
    mortality, fertility = rates.mortality(), rates.fertility()
    emigration, immigrants = rates.emigration(scenario), rates.immigrants()
    residents, entrants, returners = np.zeros((3, YEARS.size, 2, *mortality.shape[1:]))
    residents[0, NATIVE] = rates.opening_population()
    due_back = np.zeros_like(residents[0])
    return_hazard = 1 / rates.MEAN_YEARS_ABROAD
    back_within_year = 1 - np.exp(-return_hazard)
    back_in_year_of_leaving = 1 - back_within_year / return_hazard

    for row in range(1, YEARS.size):
        opening, due_back = age_on(residents[row - 1]), age_on(due_back)
        survival, staying = np.exp(-mortality[row]), np.exp(-emigration[row])
        # Those who left before the study began are not members, so they return as immigrants.
        return_share = scenario.return_migration * (YEARS[row] > CENSUS_YEARS[0])

        entrants[row, FOREIGN_BORN] = immigrants[row]
        mid_way = opening * np.sqrt(survival * staying) + entrants[row] / 2
        births = (mid_way[:, FEMALE] * fertility[row]).sum()
        entrants[row, NATIVE, :, 0] = births * rates.SEX_SHARES_AT_BIRTH

        at_risk = opening + (entrants[row] + due_back * back_within_year) / 2
        leaving_for_now = return_share * at_risk * (1 - staying)
        coming_back = due_back * back_within_year + leaving_for_now * back_in_year_of_leaving
        returners[row] = coming_back * np.sqrt(survival)
        due_back = (due_back + leaving_for_now - coming_back) * survival

        arrivals = entrants[row] + returners[row]
        residents[row] = opening * survival * staying + arrivals * np.sqrt(survival * staying)
        residents[row, ..., -1] = 0
    return Projection(residents, entrants, returners)
