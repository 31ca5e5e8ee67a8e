"""Mid-year estimates, which equal the truth, and their components of change."""

import numpy as np
import pandas as pd

from popledger.simulate.axes import SEXES, STUDY_YEARS
from popledger.simulate.frames import age_labels, close_ages, long_table
from popledger.simulate.population import Population
from popledger.simulate.scenario import Scenario

COMPONENT_YEARS = np.arange(2002, STUDY_YEARS[-1] + 1)


def tables(population: Population, scenario: Scenario) -> dict[str, pd.DataFrame]:
    areas = population.areas
    estimates = long_table(
        {"area_code": areas.codes, "year": STUDY_YEARS, "sex": SEXES, "age": age_labels()},
        population=close_ages(population.mid_year[population.rows(STUDY_YEARS)]).swapaxes(0, 1),
    )
    return {
        "population": estimates,
        "components": _components(population),
        "truth/population": estimates,
        "truth/areas": pd.DataFrame({"area_code": areas.codes, "kind": areas.kinds}),
    }


def _components(population: Population) -> pd.DataFrame:
    rows = population.rows(COMPONENT_YEARS)
    flows = np.stack([close_ages(flow[rows]) for flow in population.components.values()], axis=-1)
    table = long_table(
        {
            "area_code": population.areas.codes,
            "year": COMPONENT_YEARS,
            "sex": SEXES,
            "age": age_labels(),
            "component": list(population.components),
        },
        value=flows.swapaxes(0, 1),
    )
    return table[(table["component"] != "births") | (table["age"] == "0")].reset_index(drop=True)
