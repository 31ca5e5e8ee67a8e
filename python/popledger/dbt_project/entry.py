"""dbt's command line, for the interpreter that is running popledger."""

import gc
import os
import threading


def _stop_with_parent() -> None:
    """Standard input is a pipe from popledger, which closes however popledger ends."""
    pipe = os.dup(0)
    # On Windows, loading a library hangs while a thread waits on standard input itself.
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)

    def wait() -> None:
        os.read(pipe, 1)
        os._exit(1)

    threading.Thread(target=wait, daemon=True).start()


def prepare() -> None:
    if os.environ.get("POPLEDGER_STOP_WITH_PARENT"):
        _stop_with_parent()
    # dbt makes millions of long-lived objects, which the collector would visit again and again.
    gc.set_threshold(200_000)


if __name__ == "__main__":
    prepare()
    from dbt.cli.main import cli

    cli()
