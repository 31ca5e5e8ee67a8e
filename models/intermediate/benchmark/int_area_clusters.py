from typing import Any

from popledger.methods.area_clusters import cluster_areas


def model(dbt: Any, session: Any) -> Any:
    settings = dbt.source("settings", "benchmark").df().iloc[0]
    return cluster_areas(
        dbt.ref("int_area_structures").df(),
        young_ages=(int(settings["young_from_age"]), int(settings["young_to_age"])),
        most_clusters=int(settings["most_clusters"]),
        smallest_cluster=int(settings["smallest_cluster"]),
    )
