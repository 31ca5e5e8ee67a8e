from typing import Any

from popledger.methods.attrition_chain import chain_cohorts


def model(dbt: Any, session: Any) -> Any:
    settings = dbt.source("settings", "attrition").df().iloc[0]
    return chain_cohorts(
        dbt.ref("int_chain_inputs").to_arrow_table().to_pandas(), settings["estimator"]
    )
