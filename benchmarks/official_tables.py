"""Time the reading of an invented MYEB2 file of real size: python benchmarks/official_tables.py"""

import sys
import time
from pathlib import Path

from popledger.inputs.official import recognise
from popledger.inputs.sheets import Sheet
from popledger.settings import Settings

AREAS, YEARS = 318, range(2012, 2024)
COLUMNS = {
    **{"births": 0, "deaths": 3, "internal_in": 41, "internal_out": 37, "internal_net": 4},
    **{"international_in": 9, "international_out": 7, "international_net": 2},
    **{"special_change": 1, "unattrib": -1, "other_adjust": 0, "population": 901},
}


def main() -> None:
    header = ["ladcode", "sex", "age", *(f"{name}_{year}" for year in YEARS for name in COLUMNS)]
    figures = [str(value) for value in COLUMNS.values()] * len(YEARS)
    rows = [
        [f"E08{100 + area:06}", sex, str(age), *figures]
        for area in range(AREAS)
        for sex in "MF"
        for age in range(91)
    ]
    wall, cpu = time.perf_counter(), time.process_time()
    found = recognise(Path("myeb2.csv"), [Sheet(None, [header, *rows])], Settings())
    wall, cpu = time.perf_counter() - wall, time.process_time() - cpu
    kept = sum(len(source.rows) for source in found.sources) if found else 0
    sys.stdout.write(
        f"{len(rows) * len(figures):,} figures, {kept:,} kept: {wall:.1f} s, {cpu:.1f} s of CPU\n"
    )


if __name__ == "__main__":
    main()
