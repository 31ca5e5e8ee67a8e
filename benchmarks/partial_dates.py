"""How far results move when a simulated study's dates are coarsened, and what that costs.

Usage: python benchmarks/partial_dates.py [MEMBERS]
"""

import sys
import tempfile
import time
from pathlib import Path

import pandas as pd

from popledger import warehouse
from popledger.dbt_project.compiled import build_models
from popledger.inputs.load import load_folder
from popledger.settings import Settings
from popledger.simulate import Scenario, write_study

COARSEN = """
    update raw.members
    set birth_date = date_trunc('year', birth_date), birth_date_precision = 'year';
    update raw.events
    set event_date = date_trunc('month', event_date), event_date_precision = 'month'
"""
RATES = """
    select {cell} as cell, sum(births) / sum(women) as value from marts.fertility_rates
    where sample = 'all_consistent' and age between 20 and 39 group by cell
"""
CELLS = {
    "five-year age group": "age // 5",
    "single age": "age",
    "decade and five-year age group": "100 * ((year - 1) // 10) + age // 5",
}
SHARES = """
    select opening_year as cell, 100 * sum(members) filter (is_consistent) / sum(members) as value
    from marts.trajectory_totals group by cell
"""


def measure(connection: warehouse.Connection, label: str) -> list[pd.Series]:
    start = time.process_time()
    build_models(connection, "stg_members", "stg_events")
    print(f"{label} dates: staged in {time.process_time() - start:.1f} s of CPU")
    build_models(connection, "fertility_rates", "trajectory_totals")
    queries = [*(RATES.format(cell=cell) for cell in CELLS.values()), SHARES]
    return [connection.sql(query).df().set_index("cell")["value"] for query in queries]


def main(members: int) -> None:
    connection = warehouse.in_memory()
    with tempfile.TemporaryDirectory() as folder:
        write_study(Path(folder), Scenario(members=members, areas=1), "parquet")
        load_folder(connection, Path(folder), Settings())
    # Compiles the project, which is not part of the cost.
    build_models(connection, "stg_census_days")
    whole = measure(connection, "Whole")
    connection.execute(COARSEN)
    coarse = measure(connection, "Coarse")
    for name, before, after in zip(CELLS, whole, coarse, strict=False):
        print(f"Largest move in a rate by {name}: {(after / before - 1).abs().max():.2%}")
    print(f"Largest move in the consistent share: {(coarse[-1] - whole[-1]).abs().max():.3f} point")


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 1_100_000)
