"""dbt's command line, for the interpreter that is running popledger."""

import gc
import os

from popledger.dbt_project import parent


def prepare() -> None:
    if os.environ.get("POPLEDGER_STOP_WITH_PARENT"):
        parent.listen()
    # dbt makes millions of long-lived objects, which the collector would visit again and again.
    gc.set_threshold(200_000)


if __name__ == "__main__":
    prepare()
    from dbt.cli.main import cli

    cli()
