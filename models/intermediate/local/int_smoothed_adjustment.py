from typing import Any

from popledger.methods.smoothing import smooth_areas


def model(dbt: Any, session: Any) -> Any:
    settings = dbt.source("settings", "local").to_arrow_table().to_pylist()[0]
    rows = dbt.ref("int_single_year_adjustment").to_arrow_table()
    return smooth_areas(rows, settings["top_slice"])
