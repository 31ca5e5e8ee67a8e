from typing import Any

from popledger.methods.mid_year_chains import run_chains


def model(dbt: Any, session: Any) -> Any:
    chains = dbt.ref("int_chains").to_arrow_table()
    return run_chains(chains, dbt.ref("int_mid_year_entries").to_arrow_table())
