"""A scenario must be one that the study can run, and must not set what its method ignores."""

from collections.abc import Iterator

from popledger.inputs.rules import Loaded
from popledger.settings import FILE_NAME
from popledger.settings.adjustment import Adjustment
from popledger.settings.sensitivity import Sensitivity
from popledger.settings.study import Study


def faults(loaded: Loaded) -> Iterator[str]:
    for scenario in loaded.settings[Sensitivity].scenarios:
        place = f"{FILE_NAME}: sensitivity.scenarios, `{scenario.name}`"
        if scenario.base_year is not None and not _opens_a_decade(scenario.base_year, loaded):
            yield f"{place}: base_year is {scenario.base_year}, which opens no decade analysed."
        method = scenario.method or loaded.settings[Adjustment].method
        if scenario.weights and method != "weighted_sex_ratio":
            yield f"{place}: {method} uses no weights. Add `method: weighted_sex_ratio`."


def _opens_a_decade(year: int, loaded: Loaded) -> bool:
    query = "select distinct census_year from raw.census_records"
    years = loaded.settings[Study].census_years or [
        row[0] for row in loaded.connection.execute(query).fetchall()
    ]
    return year in years and year < max(years)
