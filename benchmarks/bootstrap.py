"""Time the bootstrap on a simulated study: python benchmarks/bootstrap.py [--members N]."""

import argparse
import tempfile
import time
import tracemalloc
from pathlib import Path

from popledger import warehouse
from popledger.dbt_project.compiled import build_models
from popledger.inputs.load import load_folder
from popledger.methods.uncertainty.bootstrap import bootstrap
from popledger.settings import Settings
from popledger.simulate import Scenario, write_study

INPUTS = ("int_resampling_units", "int_cohort_ages", "int_census_pairs")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--members", type=int, default=1_140_000)
    parser.add_argument("--replicates", type=int, default=1000)
    arguments = parser.parse_args()

    with tempfile.TemporaryDirectory() as folder, warehouse.in_memory() as connection:
        write_study(Path(folder), Scenario(members=arguments.members, areas=1), "parquet")
        load_folder(connection, Path(folder), Settings())
        build_models(connection, *INPUTS)
        tables = [connection.sql(f"from intermediate.{name}").df() for name in INPUTS]
    print(f"{arguments.members:,} members in {tables[0]['unit_id'].nunique():,} kinds of history")

    wall, cpu = time.perf_counter(), time.process_time()
    bootstrap(*tables, replicates=arguments.replicates, seed=1, level=0.95)
    wall, cpu = time.perf_counter() - wall, time.process_time() - cpu
    print(f"{arguments.replicates:,} replicates, both estimators: {wall:.2f} s, {cpu:.2f} s of CPU")

    # Tracing slows the work, so memory has a run of its own.
    tracemalloc.start()
    bootstrap(*tables, replicates=arguments.replicates, seed=1, level=0.95)
    print(f"Peak memory: {tracemalloc.get_traced_memory()[1] / 1e6:.0f} MB")


if __name__ == "__main__":
    main()
