"""Estimates that carry the national adjustment are suppressed when it is: they would show it."""

from collections.abc import Iterator

from popledger.publish.disclosure.draft import Draft
from popledger.publish.disclosure.rules.adjustment import thin_adjustments
from popledger.publish.disclosure.source import Source

# For each mart: its keys, the columns that can carry the adjustment, and those that cannot.
_COLUMNS = {
    "adjusted_estimates": ("census_year sex age_from", "adjusted", "age_to estimated"),
    "consequential_adjustment": (
        "census_year age_from",
        "national_men_added men_added percent_reduction",
        "age_to already_added",
    ),
    "local_allocation": (
        "census_year area_code age_from",
        "men_before_reduction men_added",
        "age_to allocation men share",
    ),
    "local_adjustment": (
        "census_year area_code age",
        "men_added men_added_mid_year men_added_rounded men_added_mid_year_rounded",
        "is_smoothed",
    ),
    "single_year_sex_ratios": (
        "census_year age",
        "unsmoothed_ratio smoothed_ratio",
        "unadjusted_ratio is_spread",
    ),
    "area_target_sex_ratios": (
        "census_year area_group age_from",
        "target_ratio implied_undercount percent_undercount",
        "age_to areas earlier_areas men women sex_ratio earlier_ratio",
    ),
    "census_to_mid_year": (
        "area_code census_year sex age",
        "adjustment population",
        "year is_open_age components census ageing births deaths net_migration other",
    ),
    "mid_year_estimates": (
        "area_code year sex age",
        "population",
        "is_open_age published unexplained base base_year follows_gap",
    ),
    "reconciliation": (
        "area_code census_year sex age",
        "census_based rolled_forward difference",
        "year rolled_from_year is_open_age cohort",
    ),
    "rebased_estimates": (
        "area_code year sex age",
        "population rolled_forward",
        "is_open_age is_after_last_census",
    ),
    "population_account": (
        "area_code year period",
        "opening unexplained closing",
        "births deaths internal_net international_net net_migration other",
    ),
    "component_gaps": ("area_code year period sex problem component ages", "", ""),
}
MARTS = tuple(_COLUMNS)
# A chain carries one census's adjustment into the years around it.
_CHAINED = ("mid_year_estimates", "reconciliation", "rebased_estimates", "population_account")


def drafts(source: Source) -> Iterator[Draft]:
    is_adjusted = source.needs_control("national_adjustment")
    thin_years = set(thin_adjustments(source)["census_year"]) if is_adjusted else set()
    for name in filter(source.needs_control, MARTS):
        keys, carrying, others = (columns.split() for columns in _COLUMNS[name])
        draft = source.draft(name, keys)
        draft.allow(*carrying, *others)
        if thin_years and carrying:
            rows = draft.rows
            carries = True if name in _CHAINED else rows["census_year"].isin(thin_years)
            draft.hide(carrying, carries & (rows["sex"] == "male" if "sex" in rows else True))
        yield draft
