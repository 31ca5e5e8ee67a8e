"""What a national roll-forward adds to a run: 350 areas, 2 sexes, 91 ages and 20 years.

    python benchmarks/roll_forward.py [--areas 350] [--format parquet]

It times whole runs on the population and components of one area and of all, and takes the
difference, in wall-clock time and (except on Windows) in CPU time.
"""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from popledger import warehouse
from popledger.dbt_project.compiled import build_models
from popledger.inputs.load import load_folder
from popledger.settings import Settings
from popledger.simulate import Scenario, simulate_population
from popledger.simulate.tables import mid_year
from popledger.simulate.writers import write_frame

MARTS = ("population_account", "reconciliation", "rebased_estimates", "area_totals")


def write_inputs(folder: Path, areas: int, file_format: str) -> Path:
    scenario = Scenario(members=1_000_000, areas=areas)
    tables = mid_year.tables(simulate_population(scenario), scenario)
    folder.mkdir()
    base_year = mid_year.COMPONENT_YEARS[0] - 1
    for name in ("population", "components"):
        write_frame(folder / f"{name}.{file_format}", tables[name].query(f"year >= {base_year}"))
    return folder


def clocks() -> tuple[float, float]:
    return time.perf_counter(), sum(os.times()[:4])


def measure(inputs: Path, whole_run: bool) -> dict[str, tuple[float, float]]:
    own = inputs.with_suffix(".models")
    own.mkdir()
    marks = {"start": clocks()}
    with warehouse.create(own / warehouse.FILE_NAME) as connection:
        load_folder(connection, inputs, Settings())
        marks["loading"] = clocks()
        build_models(connection, *MARTS)
        marks["models"] = clocks()
        wrong = (
            "select count(*) from marts.mid_year_estimates "
            "where population is distinct from published"
        )
        if warehouse.value(connection, wrong):
            sys.exit("The chain did not return the true population.")
    if whole_run:
        command = [sys.executable, "-m", "popledger", "run", inputs, "--out", f"{inputs}-out"]
        subprocess.run(command, check=True, capture_output=True)
        marks["whole run"] = clocks()
    return {
        step: (end[0] - start[0], end[1] - start[1])
        for start, (step, end) in zip(marks.values(), list(marks.items())[1:], strict=False)
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--areas", type=int, default=350)
    parser.add_argument("--format", choices=("csv", "parquet"), default="parquet")
    parser.add_argument("--quick", action="store_true", help="time only loading and the models")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        # The first fills dbt's caches.
        _, small, large = (
            measure(write_inputs(Path(scratch, name), areas, options.format), not options.quick)
            for name, areas in (("warm", 1), ("small", 1), ("large", options.areas))
        )
    for step, (wall, cpu) in large.items():
        print(f"{step}: adds {wall - small[step][0]:.1f} s ({cpu - small[step][1]:.1f} s of CPU)")


if __name__ == "__main__":
    main()
