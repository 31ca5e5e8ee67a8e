from typing import Any

from popledger.methods.extinct_generations import rebuild_generations


def model(dbt: Any, session: Any) -> Any:
    settings = dbt.source("settings", "benchmark").df().iloc[0]
    return rebuild_generations(
        dbt.ref("int_cohort_mortality").df(),
        youngest_age=int(settings["extinct_from_age"]),
        years=int(settings["survivor_ratio_years"]),
        cohorts=int(settings["survivor_ratio_cohorts"]),
    )
