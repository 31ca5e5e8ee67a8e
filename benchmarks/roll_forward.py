"""What a national roll-forward adds to a run: 350 areas, 2 sexes, 91 ages and 20 years.

    python benchmarks/roll_forward.py [--format csv] [--published] [--pairs 5]

It times whole runs in pairs, one on a single area and year and one on them all, and prints the
difference. The inputs are the base year's population and each year's components.
"""

import argparse
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import pandas as pd

from popledger import warehouse
from popledger.simulate import Scenario, simulate_population
from popledger.simulate.tables import mid_year
from popledger.simulate.writers import write_frame

BASE_YEAR = mid_year.COMPONENT_YEARS[0] - 1


def write_inputs(folder: Path, areas: int, years: int, options: argparse.Namespace) -> pd.DataFrame:
    """Returns the true population of each year, which the chain must find."""
    scenario = Scenario(members=1_000_000, areas=areas)
    tables = mid_year.tables(simulate_population(scenario), scenario)
    truth, components = (
        tables[name].query(f"{BASE_YEAR} <= year <= {BASE_YEAR + years}")
        for name in ("population", "components")
    )
    population = truth if options.published else truth[truth.year == BASE_YEAR]
    folder.mkdir()
    write_frame(folder / f"population.{options.format}", population)
    write_frame(folder / f"components.{options.format}", components)
    return truth


def timed_run(inputs: Path, out: Path) -> tuple[float, float]:
    """Seconds by the clock, and (except on Windows) of CPU."""
    shutil.rmtree(out, ignore_errors=True)
    wall, cpu = time.perf_counter(), sum(os.times()[:4])
    command = [sys.executable, "-m", "popledger", "run", inputs, "--out", out]
    subprocess.run(command, check=True, capture_output=True)
    return time.perf_counter() - wall, sum(os.times()[:4]) - cpu


def check_estimates(out: Path, truth: pd.DataFrame) -> None:
    with warehouse.open_finished(out / warehouse.FILE_NAME) as connection:
        connection.register("truth", truth.astype({"area_code": str, "sex": str, "age": str}))
        matches = warehouse.value(
            connection,
            """select count(*) from (
                select area_code, year, sex, age || if(is_open_age, '+', '') as age, population
                from marts.mid_year_estimates
                intersect select area_code, year, sex, age, population from truth)""",
        )
    if matches != len(truth):
        sys.exit("The chain did not return the true population.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--areas", type=int, default=350)
    parser.add_argument("--format", choices=("csv", "parquet"), default="parquet")
    parser.add_argument("--published", action="store_true", help="add every year's population")
    parser.add_argument("--pairs", type=int, default=5)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        small, large, out = (Path(scratch, name) for name in ("small", "large", "out"))
        write_inputs(small, 1, 1, options)
        truth = write_inputs(large, options.areas, len(mid_year.COMPONENT_YEARS), options)
        # The first run fills dbt's cache.
        timed_run(small, out)
        pairs = [(timed_run(small, out), timed_run(large, out)) for _ in range(options.pairs)]
        check_estimates(out, truth)
    for at, clock in enumerate(("wall", "CPU")):
        least, whole = ([times[at] for times in side] for side in zip(*pairs, strict=True))
        added = [after - before for before, after in zip(least, whole, strict=True)]
        print(
            f"{clock}: the best run takes {min(whole) - min(least):.1f} s more than "
            f"{min(least):.1f} s. A pair differs by {min(added):.1f} to {max(added):.1f} s, "
            f"with a median of {statistics.median(added):.1f} s."
        )


if __name__ == "__main__":
    main()
