from typing import Any

from popledger.methods.rate_intervals import poisson_limits


def model(dbt: Any, session: Any) -> Any:
    cells = dbt.ref("int_fertility_cells").to_arrow_table().to_pandas()
    settings = dbt.source("settings", "fertility").df().iloc[0]
    lower, upper = poisson_limits(cells["births"].to_numpy(), settings["confidence_level"])
    return cells.assign(births_lower=lower, births_upper=upper)
