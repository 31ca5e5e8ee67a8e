"""dbt's command line, for the interpreter that is running popledger."""

import gc

if __name__ == "__main__":
    # dbt makes millions of long-lived objects, which the collector would visit again and again.
    gc.set_threshold(200_000)
    from dbt.cli.main import cli

    cli()
