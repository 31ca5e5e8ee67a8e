from typing import Any

from popledger.methods.rate_intervals import gamma_limits


def model(dbt: Any, session: Any) -> Any:
    totals = dbt.ref("int_total_fertility").to_arrow_table().to_pandas()
    settings = dbt.source("settings", "fertility").df().iloc[0]
    tfr, variance, weight = totals[["tfr", "variance", "largest_weight"]].to_numpy(float).T
    lower, upper = gamma_limits(tfr, variance, weight, settings["confidence_level"])
    return totals.assign(tfr_lower=lower, tfr_upper=upper)
