from typing import Any

from popledger.methods.uncertainty.differences import difference_margins


def model(dbt: Any, session: Any) -> Any:
    contrasts = dbt.ref("int_tfr_contrasts").to_arrow_table().to_pandas()
    settings = dbt.source("settings", "fertility").df().iloc[0]
    rise, fall = (
        contrasts[[side, f"{side}_variance", f"{side}_weight"]].to_numpy(float).T
        for side in ("rise", "fall")
    )
    below, above = difference_margins(rise, fall, settings["confidence_level"])
    return contrasts.assign(margin_below=below, margin_above=above)
