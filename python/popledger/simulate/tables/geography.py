"""Names, a hierarchy, boundary changes and the three factors of the invented areas."""

import numpy as np
import pandas as pd

from popledger.simulate.frames import NATIONAL_CODE, long_table
from popledger.simulate.population import Population
from popledger.simulate.scenario import Scenario

AREAS_IN_REGION = 6
FACTOR_MEANS = {"lone_parent": 0.09, "other_non_family": 0.06, "born_outside_eu": 0.07}


def tables(population: Population, scenario: Scenario) -> dict[str, pd.DataFrame]:
    areas = population.areas
    regions = [f"SIMR{index // AREAS_IN_REGION + 1:03d}" for index in range(len(areas.codes))]
    parents = dict(zip(areas.codes, regions, strict=True)) | dict.fromkeys(regions, NATIONAL_CODE)
    names = [f"Invented {kind} {number}" for number, kind in enumerate(areas.kinds, start=1)]
    return {
        "area_names": pd.DataFrame({"area_code": areas.codes, "area_name": names}),
        "area_hierarchy": pd.DataFrame(parents.items(), columns=["area_code", "parent_code"]),
        "area_changes": _changes(areas.codes),
        "area_factors": _factors(population, scenario),
    }


def _changes(codes: tuple[str, ...]) -> pd.DataFrame:
    """After the last year, the first two areas merge and the third is split."""
    rows = [(code, "SIMN001", 1.0) for code in codes[:2]]
    for code in codes[2:3]:
        rows += [(code, "SIMN002", 0.75), (code, "SIMN003", 0.25)]
    rows += [(code, code, 1.0) for code in codes[3:]]
    return pd.DataFrame(rows, columns=["old_code", "new_code", "weight"])


def _factors(population: Population, scenario: Scenario) -> pd.DataFrame:
    """The factors are higher where the census misses more people."""
    rng, years = scenario.random("area factors"), population.censuses.years
    difficulty = population.areas.non_response
    shape = (years.size, difficulty.size)
    factors = {
        name: np.round(mean * difficulty * rng.uniform(0.85, 1.15, shape), 4)
        for name, mean in FACTOR_MEANS.items()
    }
    return long_table({"census_year": years, "area_code": population.areas.codes}, **factors)
