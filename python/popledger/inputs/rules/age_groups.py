"""Census figures and target ratios must fit the five-year age groups."""

from collections.abc import Iterator

from popledger.inputs.rules import Loaded
from popledger.settings.study import Study


def faults(loaded: Loaded) -> Iterator[str]:
    oldest = loaded.settings[Study].oldest_age_group
    yield from loaded.rows_where(
        "census",
        f"age_from < {oldest} "
        "and if(age_to is null, age_from % 5 != 0, age_from // 5 != age_to // 5)",
        "age",
        "crosses the five-year age groups (0-4, 5-9 ...). Give single years or those groups",
    )
    yield from loaded.rows_where(
        "target_sex_ratios",
        "age_from % 5 != 0 or age_to != age_from + 4",
        "age",
        "is not a five-year age group such as 20-24, or an open one such as 85+",
    )
