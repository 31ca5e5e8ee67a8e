"""How often the area check finds a planted undercount: python benchmarks/area_check.py CENSUS_CSV.

The census must have five-year age groups.
"""

import sys
import tempfile
from pathlib import Path

import pandas as pd

from popledger import warehouse
from popledger.dbt_project.compiled import build_models
from popledger.inputs.load import load_folder
from popledger.settings import Settings
from popledger.simulate import Scenario, simulate_population
from popledger.simulate.tables import census as simulated

YOUNG = ["20-24", "25-29", "30-34"]
# One area in this many is planted at a time, so that each is judged among sound peers.
ROUNDS = 20


def findings(census: pd.DataFrame) -> pd.DataFrame:
    with tempfile.TemporaryDirectory() as folder, warehouse.in_memory() as connection:
        census.to_parquet(Path(folder) / "census.parquet")
        load_folder(connection, Path(folder), Settings(None))
        build_models(connection, "area_fit")
        return connection.sql("select area_code, finding from marts.area_fit").df()


def found_in_real(census: pd.DataFrame, missed: float) -> str:
    codes, found = sorted(set(census["area_code"])), 0
    young_men = (census["sex"] == "male") & census["age"].isin(YOUNG)
    for first in range(ROUNDS):
        planted = codes[first::ROUNDS]
        kept = 1 - missed * (young_men & census["area_code"].isin(planted))
        flagged = findings(census.assign(estimated=census["estimated"] * kept))
        short = flagged[flagged["finding"] == "too_few_young_men"]
        found += short["area_code"].isin(planted).sum()
    return f"real, {missed:.0%} missed: {found} of {len(codes)} found"


def found_in_simulated(seed: int) -> str:
    planted = tuple(f"SIM{seed + step:03d}" for step in (0, 7, 14))
    scenario = Scenario(seed=seed, planted_undercount_areas=planted)
    census = simulated.tables(simulate_population(scenario), scenario)["census"]
    flagged = findings(census[census["census_year"] == 2011]).query("finding != 'fits'")
    found = flagged["area_code"].isin(planted).sum()
    return f"simulated, seed {seed}: {found} of 3 found, {len(flagged) - found} others flagged"


if __name__ == "__main__":
    for seed in range(1, 11):
        print(found_in_simulated(seed))
    for missed in (0.15, 0.25):
        print(found_in_real(pd.read_csv(sys.argv[1]), missed))
