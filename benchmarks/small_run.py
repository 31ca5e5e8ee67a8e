"""Time a run on a few files, beside other checkouts' runs on the same ones.

Usage: python benchmarks/small_run.py INPUT_DIR OTHER_CHECKOUT... [--rounds N]
"""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median


def seconds(checkout: Path, inputs: Path) -> float:
    with tempfile.TemporaryDirectory() as out:
        start = time.perf_counter()
        subprocess.run(
            [sys.executable, "-m", "popledger", "run", inputs, "--out", out],
            env=os.environ | {"PYTHONPATH": str(checkout.resolve() / "python")},
            capture_output=True,
            check=True,
        )
        return time.perf_counter() - start


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("inputs", type=Path)
    parser.add_argument("others", type=Path, nargs="+")
    parser.add_argument("--rounds", type=int, default=3)
    arguments = parser.parse_args()
    checkouts = [Path(__file__).parents[1], *arguments.others]
    # The first round is left out, since dbt then reads each project.
    rounds = [
        [seconds(checkout, arguments.inputs) for checkout in checkouts]
        for _ in range(arguments.rounds + 1)
    ][1:]
    print("| checkout | median (s) | our time as a multiple of it, in each round |\n|---|--:|--:|")
    for at, checkout in enumerate(checkouts):
        ratios = sorted(times[0] / times[at] for times in rounds)
        print(
            f"| {checkout} | {median(times[at] for times in rounds):.1f} "
            f"| median {median(ratios):.2f} of {', '.join(f'{ratio:.2f}' for ratio in ratios)} |"
        )


if __name__ == "__main__":
    main()
