from typing import Any

from popledger.methods.controlled_rounding import round_adjustment


def model(dbt: Any, session: Any) -> Any:
    return round_adjustment(dbt.ref("int_aged_adjustment").to_arrow_table())
