"""Time the loader on a folder: python benchmarks/load_inputs.py INPUT_DIR [MEMORY_LIMIT]

Make a folder with `popledger simulate`. Peak memory is reported on Linux.
"""

import sys
import tempfile
import time
from pathlib import Path

from popledger import warehouse
from popledger.inputs.load import load_folder
from popledger.settings import read_settings


def main(folder: str, memory_limit: str = "400MB") -> None:
    with (
        tempfile.TemporaryDirectory() as scratch,
        warehouse.create(Path(scratch) / warehouse.FILE_NAME) as connection,
    ):
        connection.execute(f"set memory_limit = {warehouse.literal(memory_limit)}")
        wall, cpu = time.perf_counter(), time.process_time()
        load_folder(connection, Path(folder), read_settings(Path(folder)))
        wall, cpu = time.perf_counter() - wall, time.process_time() - cpu
        query = "select sum(row_count) from meta.input_rows where outcome = 'loaded'"
        print(f"{warehouse.value(connection, query):,} rows: {wall:.1f} s, {cpu:.1f} s of CPU")
    if (status := Path("/proc/self/status")).exists():
        print(*(line for line in status.read_text().splitlines() if line.startswith("VmHWM")))


if __name__ == "__main__":
    main(*sys.argv[1:])
