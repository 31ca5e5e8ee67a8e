"""Counts of attrition are rounded.

They are the members of the trajectory tables cut in slightly different ways, so exact ones would
differ from those by a handful of people.
"""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from popledger.publish.disclosure.draft import Draft, Why, step_for
from popledger.publish.disclosure.source import Source
from popledger.publish.frames import to_step

MARTS = ("attrition_rates", "attrition_chain", "members_missing_once")

_GROUP = ["census_year", "sex", "age_from"]
_GROUPS = "select census_year, sex, age_from from marts.attrition_chain"
# Those born in a decade are the youngest at its close, and the stock are the rest.
_WAYS_IN = f"""
    select census_year, sex, age_from, way_in
    from ({_GROUPS}) join staging.stg_decades on census_year = closing_year,
        unnest(['stock', 'immigrant', 'birth']) as ways (way_in)
    where case way_in
        when 'birth' then age_from <= date_sub('year', opening_day + 1, closing_day)
        when 'stock' then age_from + 4 >= date_sub('year', opening_day, closing_day)
        else true end"""
_LOSSES = {
    "lost_stock": "stock",
    "lost_first_timers": "stock",
    "lost_immigrants": "immigrant",
    "lost_births": "birth",
}


def drafts(source: Source) -> Iterator[Draft]:
    if source.needs_control("attrition_chain"):
        base = _safe_base_groups(source)
        yield _rates(source, base)
        yield _chain(source, base)
    if source.needs_control("members_missing_once"):
        yield _missing_once(source)


def _safe_base_groups(source: Source) -> pd.Series:
    """Members at risk in the base decade, where its rate can be shown."""
    groups = source.fetch(f"""
        select sex, age_from, way_in, at_risk from marts.attrition_rates
        semi join (from marts.attrition_chain where closes_base_decade) using (census_year)
        where least(lost, at_risk - lost) >= {source.threshold}""")
    return groups.set_index(["sex", "age_from", "way_in"])["at_risk"].astype(float)


def _base_at_risk(rows: pd.DataFrame, base: pd.Series) -> pd.Series:
    keys = pd.MultiIndex.from_frame(rows[base.index.names])
    return pd.Series(base.reindex(keys).to_numpy())


def _share(draft: Draft, part: str, whole: str, rate: str, per: int = 1) -> None:
    """A rate needs enough members on both sides of it."""
    rows = draft.rows
    draft.hide([part], draft.is_small(rows[part]), Why.SMALL)
    draft.hide([part], draft.is_small(rows[whole] - rows[part]), Why.SECONDARY)
    draft.derive([rate], part)
    # The step is chosen from the rounded count, so that it says nothing more of the exact one.
    draft.round_counts([part, whole])
    draft.round_rate(rate, rows[whole].astype(float), per)


def _rates(source: Source, base: pd.Series) -> Draft:
    draft = source.full_draft("attrition_rates", [*_GROUP, "way_in"], _WAYS_IN, ["at_risk", "lost"])
    at_risk = _base_at_risk(draft.rows, base)
    # A row with nobody in it has no modelled rate, so one that has few must not show its own.
    unsafe = at_risk.isna().to_numpy() | draft.is_small(draft.rows["at_risk"])
    _share(draft, "lost", "at_risk", "observed_rate")
    draft.hide(["modelled_rate", "is_borrowed", "measured_age_from"], unsafe)
    if "temporary_rate" in draft.rows:
        temporary = draft.rows["temporary_rate"] * at_risk
        lasting = draft.rows["modelled_rate"] * at_risk - temporary
        draft.hide(["temporary_rate"], unsafe | draft.is_small(np.minimum(temporary, lasting)))
    draft.round(["modelled_rate", "temporary_rate"], step_for(to_step(at_risk, source.threshold)))
    draft.notes.append("The modelled rates are rounded like the base decade's observed rate.")
    return draft


def _chain(source: Source, base: pd.Series) -> Draft:
    draft = source.draft("attrition_chain", _GROUP)
    draft.allow("closes_base_decade")
    draft.round_counts([*_LOSSES, "expected", "found", "found_again", "found_after_re_entry"])
    for loss, way_in in _LOSSES.items():
        draft.hide([loss], _base_at_risk(draft.rows.assign(way_in=way_in), base).isna())
    rates = ["response_rate", "response_rate_lower", "response_rate_upper"]
    draft.derive(rates, "found", "expected")
    draft.round(rates, 0.001)
    draft.notes.append("Response rates are from unrounded counts, to three decimal places.")
    return draft


def _missing_once(source: Source) -> Draft:
    keys = ["first_census", "last_census", *_GROUP, "age_to", "born_abroad"]
    draft = source.draft("members_missing_once", keys)
    draft.leave_out(draft.is_small(draft.rows["members"]), "Groups with `members`")
    _share(draft, "missing", "members", "percent_missing", per=100)
    draft.round_counts(["known_absent"])
    return draft
