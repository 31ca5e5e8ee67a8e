"""What five attributes add to a whole run.

Usage: python benchmarks/attributes.py [MEMBERS] [--rounds N]

The simulator gives two of them once for each member, with no date, and three at every census. A
second comparison keeps only each member's first value of those three, also with no date.
"""

import argparse
import os
import shutil
import sys
import tempfile
from pathlib import Path
from statistics import median

from measure import GB, Stage, measure

from popledger import warehouse
from popledger.dbt_project import manifest
from popledger.simulate import Scenario, write_study
from popledger.warehouse import literal

FILE = "member_attributes.csv"
FIRST_VALUES = """
    select member_id, attribute, arg_min(value, coalesce(from_date, date '1800-01-01')) as value
    from read_csv({}, types = {{'from_date': 'date'}}) group by member_id, attribute"""


def studies(work: Path, members: int) -> dict[str, Path]:
    """Three folders that differ only in their attributes."""
    none, fixed, dated = (work / name for name in ("none", "fixed", "dated"))
    write_study(dated, Scenario(members=members, attributes=5), "csv")
    for folder in (none, fixed):
        shutil.copytree(dated, folder, ignore=shutil.ignore_patterns(FILE), copy_function=os.link)
    with warehouse.connect(":memory:") as connection:
        query = FIRST_VALUES.format(literal(str(dated / FILE)))
        connection.execute(f"copy ({query}) to {literal(str(fixed / FILE))}")
    return {"none": none, "five, one value each": fixed, "five, three at every census": dated}


def timed(inputs: Path, out: Path) -> Stage:
    command = [sys.executable, "-m", "popledger", "run", str(inputs), "--out", str(out)]
    whole = measure(command, out, cap=8 * GB).whole
    shutil.rmtree(out)
    return whole


def rows_in(path: Path) -> int:
    if not path.exists():
        return 0
    with path.open("rb") as file:
        return sum(1 for _ in file) - 1


def main(members: int, rounds: int) -> None:
    # Parses the project, which is not part of the cost.
    manifest.nodes()
    with tempfile.TemporaryDirectory() as scratch:
        folders = studies(Path(scratch), members)
        rows = {name: rows_in(folder / FILE) for name, folder in folders.items()}
        # In turn, so that a slow spell of the machine falls on each alike.
        timings = [
            {name: timed(folder, Path(scratch) / "out") for name, folder in folders.items()}
            for _ in range(rounds)
        ]
    print("| attributes | rows | wall (s) | CPU (s) | memory (GB) | added wall, in each round |")
    print("|---|--:|--:|--:|--:|--:|")
    for name in folders:
        runs = [timing[name] for timing in timings]
        added = sorted(timing[name].wall / timing["none"].wall - 1 for timing in timings)
        print(
            f"| {name} | {rows[name]:,} | {median(run.wall for run in runs):.1f} "
            f"| {median(run.cpu for run in runs):.1f} | {max(run.memory for run in runs) / GB:.2f} "
            f"| median {median(added):.0%} of {', '.join(f'{share:.0%}' for share in added)} |"
        )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("members", type=int, nargs="?", default=1_300_000)
    parser.add_argument("--rounds", type=int, default=3)
    main(**vars(parser.parse_args()))
