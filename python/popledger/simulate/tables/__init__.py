"""Tables derived from the true population.

Every module here has `tables(population, scenario) -> dict[str, pd.DataFrame]`, and is found
by being here. A name such as "truth/census" goes to that subfolder.
"""

import importlib
import pkgutil

import pandas as pd

from popledger.simulate.population import Population
from popledger.simulate.scenario import Scenario


def all_tables(population: Population, scenario: Scenario) -> dict[str, pd.DataFrame]:
    found: dict[str, pd.DataFrame] = {}
    for name in sorted(module.name for module in pkgutil.iter_modules(__path__)):
        tables = importlib.import_module(f"{__name__}.{name}").tables(population, scenario)
        if repeated := sorted(found.keys() & tables.keys()):
            raise ValueError(f"{name} repeats the simulated tables {', '.join(repeated)}")
        found |= tables
    return found
