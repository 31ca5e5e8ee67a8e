"""The roll-forward's other inputs. Each leaves `components` exact on its own."""

import numpy as np
import pandas as pd

from popledger.simulate.axes import CENSUS_YEAR_FRACTIONS, MALE, SEXES, Ints
from popledger.simulate.frames import age_labels, close_ages, long_table
from popledger.simulate.population import Population
from popledger.simulate.rounding import round_at_random
from popledger.simulate.scenario import Scenario
from popledger.simulate.tables.mid_year import COMPONENT_YEARS

BASE_YEAR = int(COMPONENT_YEARS[0]) - 1
TOTAL_YEARS = np.arange(BASE_YEAR - 9, BASE_YEAR + 1)
LATE_SHARE = 0.02
GARRISON_AGES = np.arange(18, 25)


def tables(population: Population, scenario: Scenario) -> dict[str, pd.DataFrame]:
    return {
        "census_components": _census_components(population, scenario),
        "component_totals": _totals(population),
        "late_registrations": _late_registrations(population),
        "special_populations": _garrison(population),
    }


def _census_components(population: Population, scenario: Scenario) -> pd.DataFrame:
    """The part of each census year's events that falls after census day."""
    rng, chosen = scenario.random("census components"), population.censuses.years >= BASE_YEAR
    years = population.censuses.years[chosen]
    share = 1 - CENSUS_YEAR_FRACTIONS[chosen][:, None, None, None]
    flows = {
        name: round_at_random(share * close_ages(flow[population.rows(years)]), rng)
        for name, flow in population.components.items()
    }
    table = long_table(
        {
            "census_year": years,
            "area_code": population.areas.codes,
            "sex": SEXES,
            "age": age_labels(),
            "component": list(flows),
        },
        value=np.stack(list(flows.values()), axis=-1),
    )
    return table[(table["component"] != "births") | (table["age"] == "0")].reset_index(drop=True)


def _totals(population: Population) -> pd.DataFrame:
    """The decade before the components by age begin."""
    rows = population.rows(TOTAL_YEARS)
    totals = {name: flow[rows].sum(axis=(2, 3)) for name, flow in population.components.items()}
    return long_table(
        {"year": TOTAL_YEARS, "area_code": population.areas.codes, "component": list(totals)},
        value=np.stack(list(totals.values()), axis=-1),
    )


def _late_registrations(population: Population) -> pd.DataFrame:
    """Only for the year before the base, since the deaths in `components` are final."""
    years = np.array([BASE_YEAR - 1])
    final: Ints = close_ages(population.components["deaths"][population.rows(years)]) // 2
    return long_table(
        {"year": years, "area_code": population.areas.codes, "sex": SEXES, "age": age_labels()},
        provisional=final - np.round(LATE_SHARE * final).astype(np.int64),
        final=final,
    )


def _garrison(population: Population) -> pd.DataFrame:
    """Soldiers in the first area. They serve throughout, as the truth has no postings."""
    years = np.arange(BASE_YEAR, COMPONENT_YEARS[-1] + 1)
    ages = GARRISON_AGES + (years - BASE_YEAR)[:, None]
    men = population.mid_year[population.rows(years)[:, None], 0, MALE, ages]
    return pd.DataFrame(
        {
            "area_code": population.areas.codes[0],
            "year": np.repeat(years, GARRISON_AGES.size),
            "special_population": "home_forces",
            "sex": SEXES[MALE],
            "age": ages.ravel(),
            "population": np.tile(men.min(axis=0) // 50, years.size),
        }
    )
