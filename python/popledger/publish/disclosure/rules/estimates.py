"""Estimates that carry the national adjustment are suppressed when it is: they would show it."""

from collections.abc import Iterator

from popledger.publish.disclosure.draft import Draft
from popledger.publish.disclosure.rules.adjustment import thin_adjustments
from popledger.publish.disclosure.source import Source

_AREAS = ("series area_code year sex age_from", "population population_covered", "age_to")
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
    "area_totals": _AREAS,
    "recoded_population": _AREAS,
    "component_coverage": ("area_code year period sex problem component ages", "", ""),
}
MARTS = tuple(_COLUMNS)
# A chain carries one census's adjustment into the years around it, in these rows.
_OWN_SERIES = "series in ('rolled_forward', 'rebased')"
_CHAINED = {
    "mid_year_estimates": "base = 'census'",
    "reconciliation": "true",
    "rebased_estimates": "true",
    "area_totals": _OWN_SERIES,
    "recoded_population": _OWN_SERIES,
    "population_account": """period = 'year' and not exists (
        from raw.population as official
        where official.area_code = draft.area_code and official.year = draft.year - 1)""",
}


def drafts(source: Source) -> Iterator[Draft]:
    is_adjusted = source.needs_control("national_adjustment")
    years = sorted(set(thin_adjustments(source)["census_year"].tolist())) if is_adjusted else []
    is_thin = f"census_year in {years}"
    is_chained = (
        bool(years)
        and source.needs_control("census_to_mid_year")
        and len(
            source.fetch(
                f"from marts.census_to_mid_year where {is_thin} and adjustment is distinct from 0"
            )
        )
    )
    for name in filter(source.needs_control, MARTS):
        keys, carrying, others = (columns.split() for columns in _COLUMNS[name])
        draft = source.draft(name, keys)
        draft.allow(*carrying, *others)
        if is_chained if name in _CHAINED else years:
            carries = _CHAINED.get(name, is_thin if carrying else "false")
            men = "sex = 'male'" if "sex" in draft.rows else "true"
            draft.hide(carrying, source.rows_where(draft, f"{carries} and {men}"))
        yield draft
