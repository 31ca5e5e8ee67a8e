"""In dbt's process: the pipe from popledger, on standard input.

A byte says that the warehouse is free. The pipe closes however popledger ends, and dbt then stops.
"""

import os
import threading

warehouse_is_free = threading.Event()
warehouse_is_free.set()


def listen() -> None:
    warehouse_is_free.clear()
    pipe = os.dup(0)
    # On Windows, loading a library hangs while a thread waits on standard input itself.
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)

    def wait() -> None:
        while os.read(pipe, 1):
            warehouse_is_free.set()
        os._exit(1)

    threading.Thread(target=wait, daemon=True).start()
