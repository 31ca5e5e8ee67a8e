from typing import Any

from popledger.methods.attrition_chain import chain_cohorts


def model(dbt: Any, session: Any) -> Any:
    return chain_cohorts(dbt.ref("int_chain_inputs").df())
