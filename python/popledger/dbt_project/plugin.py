"""A dbt-duckdb plugin. It sets DuckDB up for a run, and gives a bare `dbt build` demo data."""

import sys

from dbt.adapters.duckdb.plugins import BasePlugin

from popledger import warehouse

_DEMO_MEMBERS = 50_000


class Plugin(BasePlugin):  # type: ignore[misc]
    def configure_connection(self, conn: warehouse.Connection) -> None:
        warehouse.apply_limits(conn)
        # FSST saves a little disk, but slows the writing of every table that has text.
        conn.execute("set disabled_compression_methods = 'fsst'")
        # Any table at all may be somebody's data, which demo data must never join.
        if warehouse.value(conn, "select count(*) from duckdb_tables()") == 0:
            _load_demo(conn)


def _load_demo(connection: warehouse.Connection) -> None:
    from popledger.inputs.load import load_folder
    from popledger.settings import Settings
    from popledger.simulate import Scenario, write_study
    from popledger.storage import scratch

    print(f"No data loaded, so loading the demo. {warehouse.SYNTHETIC_NOTICE}", file=sys.stderr)
    with scratch.folder() as folder:
        write_study(folder / "demo", Scenario(members=_DEMO_MEMBERS), "parquet")
        connection.begin()
        load_folder(connection, folder / "demo", Settings())
        connection.commit()
