"""Results of the chain are shown where enough members stand behind them.

Each mixes many counts, none of which is released exactly. Supplied ratios are not the study's.
"""

from collections.abc import Iterator
from typing import Any

import pandas as pd

from popledger.publish.disclosure.draft import Draft
from popledger.publish.disclosure.source import Source

MARTS = (
    "response_rates",
    "sex_ratios",
    "census_verdict",
    "adjustment_methods",
    "national_adjustment",
    "adjustment_totals",
    "sensitivity",
    "assumption_checks",
)

_GROUP = ["census_year", "age_from"]
_RATIOS = ["ls_ratio", "ls_ratio_lower", "ls_ratio_upper"]
_MEN = ["men_added", "men_added_lower", "men_added_upper"]
_ROUNDED = "From the study, ratios have two decimal places, response rates three and people none."

# The members behind each group of the census, which may pool the study's oldest groups.
_SUPPORT = """
    select census.census_year, census.sex, census.age_from,
        round(least(sum(found), sum(expected)), 6) as members
    from staging.stg_national_census as census
    join marts.attrition_chain as chain
        on (census.census_year, census.sex) = (chain.census_year, chain.sex)
        and chain.age_from between census.age_from and coalesce(census.age_to, chain.age_from)
    group by all"""
_FROM_STUDY = """
    select distinct census_year from marts.attrition_chain
    semi join (from raw.census where counted is not null) using (census_year)
    anti join raw.target_sex_ratios using (census_year)"""


def drafts(source: Source) -> Iterator[Draft]:
    rules = {
        "response_rates": _response_rates,
        "sex_ratios": _sex_ratios,
        "census_verdict": _verdict,
        "adjustment_methods": _adjustment,
        "national_adjustment": _adjustment,
        "adjustment_totals": _totals,
        "sensitivity": _sensitivity,
        "assumption_checks": _assumptions,
    }
    for name in filter(source.needs_control, MARTS):
        draft = rules[name](source, name)
        draft.notes.append(_ROUNDED)
        yield draft


def thin_adjustments(source: Source, mart: str = "national_adjustment") -> pd.DataFrame:
    """Each census and method whose adjustment rests, at some age, on too few members."""
    groups = source.fetch(f"from marts.{mart} where weight > 0")
    return groups.loc[_has_thin_ratio(source, groups), ["census_year", "method"]]


def _is_among(rows: pd.DataFrame, others: pd.DataFrame) -> Any:
    return pd.MultiIndex.from_frame(rows[others.columns]).isin(pd.MultiIndex.from_frame(others))


def _is_thin(source: Source, rows: pd.DataFrame) -> Any:
    enough = f"select * exclude (members) from ({_SUPPORT}) where members >= {source.threshold}"
    return ~_is_among(rows, source.fetch(enough))


def _from_study(source: Source, rows: pd.DataFrame) -> Any:
    return _is_among(rows, source.fetch(_FROM_STUDY))


def _has_thin_ratio(source: Source, rows: pd.DataFrame, from_study: Any = None) -> Any:
    men, women = (_is_thin(source, rows.assign(sex=sex)) for sex in ("male", "female"))
    return (men | women) & (_from_study(source, rows) if from_study is None else from_study)


def _response_rates(source: Source, name: str) -> Draft:
    grid = f"""
        select *, counted / nullif(estimated, 0) as census_response_rate
        from staging.stg_national_census
        semi join ({_SUPPORT}) using (census_year, sex, age_from)"""
    draft = source.full_draft(name, ["census_year", "sex", "age_from"], grid, [])
    draft.allow("age_to", "census_response_rate", "counted", "estimated")
    rates = ["response_rate", "response_rate_lower", "response_rate_upper"]
    draft.hide([*rates, "alternative"], _is_thin(source, draft.rows))
    draft.round(rates, 0.001)
    draft.round(["alternative"], 1)
    return draft


def _ratios(source: Source, name: str, also: list[str]) -> Draft:
    draft = source.draft(name, _GROUP)
    draft.allow("age_to", "estimated_ratio")
    draft.hide([*_RATIOS, *also], _has_thin_ratio(source, draft.rows))
    draft.round(_RATIOS, 0.01, _from_study(source, draft.rows))
    return draft


def _sex_ratios(source: Source, name: str) -> Draft:
    draft = _ratios(source, name, [])
    draft.allow("counted_ratio", "ls_ratio_source")
    # It is null for a group with no members.
    draft.rows.loc[draft.hidden("ls_ratio"), "ls_ratio_source"] = "study"
    return draft


def _verdict(source: Source, name: str) -> Draft:
    draft = _ratios(source, name, ["verdict", "points_to_adjustment", "reasons", "lacking"])
    draft.allow("natural_ratio", "men", "men_lower", "men_upper")
    draft.allow("women", "women_lower", "women_upper")
    return draft


def _adjustment(source: Source, name: str) -> Draft:
    draft = source.draft(name, ["census_year", "method", "age_from"])
    draft.allow("age_to", "weight")
    is_adjusted = (draft.rows["weight"] > 0).to_numpy() & _from_study(source, draft.rows)
    # Age groups are averaged and scaled together, so one would give away another.
    is_thin = _is_among(draft.rows, thin_adjustments(source, name))
    draft.hide([*_MEN, "target_ratio", "is_negative"], is_adjusted & is_thin)
    draft.round(_MEN, 1, is_adjusted)
    draft.round(["target_ratio"], 0.01, is_adjusted)
    return draft


def _totals(source: Source, name: str) -> Draft:
    draft = source.draft(name, ["census_year", "method"])
    draft.allow("is_chosen")
    draft.hide(_MEN, _is_among(draft.rows, thin_adjustments(source, "adjustment_methods")))
    draft.round(_MEN, 1, _from_study(source, draft.rows))
    return draft


def _sensitivity(source: Source, name: str) -> Draft:
    draft = source.draft(name, ["scenario", *_GROUP])
    rows = draft.rows
    draft.allow("age_to", "base_year", "estimator", "method", "top_slice", "ls_ratio_source")
    from_study = (rows["ls_ratio_source"] == "study").to_numpy()
    for sex in ("male", "female"):
        rate = f"{sex}_response_rate"
        is_covered = rows.groupby(["scenario", "census_year"])[rate].transform("count") > 0
        draft.hide([rate], _is_thin(source, rows.assign(sex=sex)) & is_covered)
        draft.round([rate], 0.001)
    is_thin = _has_thin_ratio(source, rows, from_study)
    draft.hide(["ls_ratio", "ls_ratio_change"], is_thin)
    draft.round(["ls_ratio", "ls_ratio_change"], 0.01, from_study)
    # Changes link the scenarios, so a census's adjustments are shown all together or not at all.
    is_adjusted = (rows["men_added"] != 0).to_numpy()
    men = ["men_added", "men_added_smoothed", "men_added_change"]
    men += ["total_men_added", "total_men_added_change"]
    draft.hide(men, _is_among(rows, rows.loc[is_thin & is_adjusted, ["census_year"]]))
    draft.round(men, 1, from_study)
    return draft


def _assumptions(source: Source, name: str) -> Draft:
    draft = source.draft(name, ["assumption", "census_year", "sex"])
    draft.allow("tolerance")
    enough = source.fetch(f"""
        select census_year from (
            select census_year, sex, least(sum(found), sum(expected)) as members
            from marts.attrition_chain where age_from between 20 and 49 group by all
        ) group by all having round(min(members), 6) >= {source.threshold}""")
    gaps = ["gap", "gap_lower", "gap_upper"]
    draft.hide([*gaps, "is_failing"], ~_is_among(draft.rows, enough))
    draft.round(gaps, 0.01)
    return draft
