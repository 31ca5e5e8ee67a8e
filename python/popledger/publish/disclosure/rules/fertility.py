"""Births and women are exact, and are suppressed across samples, ages and years together."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from popledger.publish.disclosure.draft import Draft, Why, step_for
from popledger.publish.disclosure.linked import LinkedCounts
from popledger.publish.disclosure.source import Source
from popledger.publish.frames import to_step

MARTS = (
    "fertility_rates",
    "grouped_fertility_rates",
    "total_fertility_rates",
    "total_fertility_differences",
    "representation",
    "births_left_out",
)

_SAMPLES = ("all_consistent", "continuous", "non_continuous")
_PERIOD = ["sample", "period", "year_from", "year_to"]
_CELLS = f"""
    select sample, opening_year, closing_year, year, age
    from intermediate.int_fertility_years, settings.fertility,
        unnest({list(_SAMPLES)}) as samples (sample),
        unnest(range(youngest_age, oldest_age + 1)) as ages (age)"""
_GROUPS = f"""
    select sample, period, age_width, min(year) as year_from, max(year) as year_to,
        min(age) as age_from, max(age) as age_to
    from ({_CELLS}), unnest(['year', 'decade']) as periods (period),
        unnest([1, 5]) as widths (age_width)
    where period = 'decade' or age_width = 5
    group by sample, period, age_width, if(period = 'year', year, opening_year), age // age_width"""
_PERIODS = f"select distinct {', '.join(_PERIOD)} from ({_GROUPS})"
_BANDS = f"""
    select distinct sample, year, age_from, age_to,
        sampling_fraction * births as expected_births, sampling_fraction * women as expected_women
    from intermediate.int_official_women join ({_CELLS}) using (year), settings.study
    where age between mother_age_from and coalesce(mother_age_to, age)"""
_LEFT_OUT = """
    select year, unnest(['member is not a woman', 'inconsistent mother', 'outside a spell',
        'outside the ages']) as reason
    from intermediate.int_fertility_years"""

_IN_SAMPLE = "cell.sample in (atom.sample, 'all_consistent')"
_IN_YEAR = f"{_IN_SAMPLE} and atom.year = cell.year"
_IN_PERIOD = f"{_IN_SAMPLE} and atom.year between cell.year_from and cell.year_to"
_IN_AGES = "atom.age between cell.age_from and cell.age_to"


def drafts(source: Source) -> Iterator[Draft]:
    if source.needs_control("births_left_out"):
        yield _births_left_out(source)
    if not source.needs_control("fertility_rates"):
        return
    counts = ["births", "women", "person_years"]
    single = source.full_draft("fertility_rates", ["sample", "year", "age"], _CELLS, counts)
    grouped = source.full_draft(
        "grouped_fertility_rates", [*_PERIOD, "age_width", "age_from", "age_to"], _GROUPS, counts
    )
    totals = source.full_draft("total_fertility_rates", _PERIOD, _PERIODS, ["births"])
    bands = source.full_draft(
        "representation",
        ["sample", "year", "age_from", "age_to"],
        _BANDS,
        ["ls_births", "ls_women"],
    )
    _suppress_counts(source, single, grouped, totals, bands)
    for draft in (single, grouped):
        _rates(draft)
        yield draft
    _total_rates(totals, single, grouped)
    yield totals
    if source.needs_control("total_fertility_differences"):
        yield _differences(source, totals)
    if len(bands.rows):
        bands.allow("expected_births", "expected_women")
        bands.derive(["birth_representation"], "ls_births")
        bands.derive(["women_representation"], "ls_women")
        yield bands


def _suppress_counts(
    source: Source, single: Draft, grouped: Draft, totals: Draft, bands: Draft
) -> None:
    for count in ("births", "women"):
        linked = LinkedCounts(source, _atoms(source, count))
        # Hiding one count of continuous women would hide their cohort for a whole decade.
        samples = _SAMPLES if count == "births" else ("continuous", "all_consistent", _SAMPLES[2])

        def priority(draft: Draft, level: Any, samples: tuple[str, ...] = samples) -> Any:
            return 3 * level + draft.rows["sample"].map(samples.index).to_numpy(int)

        # Five-year groups come first, since they are what is published. Then totals, then ages.
        is_year = (grouped.rows["period"] == "year").to_numpy(int)
        level = np.where(grouped.rows["age_width"].to_numpy(int) == 5, is_year, 5)
        linked.add(grouped, count, f"{_IN_PERIOD} and {_IN_AGES}", priority(grouped, level))
        linked.add(single, count, f"{_IN_YEAR} and atom.age = cell.age", priority(single, 6))
        if count == "births":
            level = 3 + (totals.rows["period"] == "year").to_numpy(int)
            linked.add(totals, count, _IN_PERIOD, priority(totals, level))
        if len(bands.rows):
            in_band = "atom.band = cell.age_from" if count == "births" else _IN_AGES
            linked.add(bands, f"ls_{count}", f"{_IN_YEAR} and {in_band}", priority(bands, 2))
        linked.suppress()


def _atoms(source: Source, count: str) -> pd.DataFrame:
    # Continuous women are the same people each year, a year older.
    same_people = "sample = 'continuous'" if count == "women" else "false"
    return source.fetch(f"""
        select cells.sample, cells.year, cells.age, coalesce(counts.{count}, 0) as people,
            if({same_people}, concat_ws(' ', cells.opening_year, cells.year - cells.age),
                concat_ws(' ', sample, cells.year, cells.age)) as lever,
            (select min(age_from) from intermediate.int_official_women as bands
                where bands.year = cells.year
                and cells.age between mother_age_from and coalesce(mother_age_to, cells.age)
            ) as band
        from ({_CELLS}) as cells
        left join intermediate.int_fertility_counts as counts
            on (sample, cells.year, cells.age) = (sample_name, counts.year, counts.age)
        where sample != 'all_consistent'
        order by all""")


def _rates(draft: Draft) -> None:
    draft.derive(["asfr", "asfr_lower", "asfr_upper"], "births", "women")
    draft.hide(["person_years"], draft.is_small(draft.rows["person_years"]), Why.SMALL)
    draft.derive(["person_years"], "women")
    rates = ["asfr_person_years", "asfr_person_years_lower", "asfr_person_years_upper"]
    draft.derive(rates, "births", "person_years")
    # Days are split at birthdays, so an exact sum of them would help to find the secret ones.
    draft.round(["person_years"], 1)
    for rate in rates:
        draft.round([rate], 10 ** (np.floor(np.log10(draft.rows[rate].clip(lower=0.01))) - 2))
    draft.notes.append(
        "Person-years are rounded to whole years, and their rates to three significant figures."
    )


def _total_rates(totals: Draft, single: Draft, grouped: Draft) -> None:
    """A TFR is shown though some of its terms are not, so it is rounded too coarsely for them."""
    by_year = single.rows.assign(period="year", year_from=single.rows["year"])
    ages = pd.concat([by_year, grouped.rows[grouped.rows["age_width"] == 1]])
    fewest = ages.groupby(_PERIOD[:3])["women"].min()
    rows = totals.rows
    women = rows.join(fewest, on=_PERIOD[:3])["women"].astype(float)
    step = np.maximum(step_for(women), 0.01)
    others = ["tfr_lower", "tfr_upper", "tfr_person_years"]
    _round_around(rows, "tfr", to_step(rows["tfr"], step), others, step)
    totals.add("rate_rounded_to", step)
    totals.hide(
        ["tfr", *others, "ages_without_women", "rate_rounded_to"],
        totals.is_small(women) | totals.is_small(rows["births"]),
    )
    totals.notes.append(
        "The TFR is rounded: the fewer the women, the more coarsely. Its limits and the "
        "person-years TFR keep their rounded distance from it."
    )


def _differences(source: Source, totals: Draft) -> Draft:
    keys = ["sample", "compared_with", *_PERIOD[1:]]
    grid = f"""
        from (select distinct sample, compared_with from marts.total_fertility_differences),
            (select distinct period, year_from, year_to from ({_GROUPS}))"""
    draft = source.full_draft("total_fertility_differences", keys, grid, [])
    rows = draft.rows
    shown = totals.rows[~totals.hidden("tfr")].set_index(_PERIOD)[["tfr", "rate_rounded_to"]]
    one, other = (rows[keys].join(shown, on=[side, *_PERIOD[1:]]) for side in keys[:2])
    step = np.maximum(one["rate_rounded_to"], other["rate_rounded_to"])
    limits = ["difference_lower", "difference_upper"]
    _round_around(rows, "difference", one["tfr"] - other["tfr"], limits, step)
    rows["tfr"], rows["compared_tfr"] = one["tfr"], other["tfr"]
    draft.add("rate_rounded_to", step)
    for column in ("tfr", "compared_tfr"):
        draft.hide([column], rows[column].isna())
    draft.derive(["difference", *limits, "rate_rounded_to"], "tfr", "compared_tfr")
    draft.notes.append("The difference is that of the two rounded rates.")
    return draft


def _round_around(
    rows: pd.DataFrame, centre: str, rounded: pd.Series, others: list[str], step: Any
) -> None:
    """Figures that move together would, if rounded apart, narrow down each other's rounding."""
    for column in others:
        rows[column] = rounded + to_step(rows[column] - rows[centre], step)
    rows[centre] = rounded


def _births_left_out(source: Source) -> Draft:
    draft = source.full_draft("births_left_out", ["year", "reason"], _LEFT_OUT, ["births"])
    draft.hide(["births"], draft.is_small(draft.rows["births"]), Why.SMALL)
    listed = pd.MultiIndex.from_frame(source.fetch(_LEFT_OUT))
    is_listed = pd.MultiIndex.from_frame(draft.rows[draft.keys]).isin(listed)
    draft.leave_out(~is_listed & draft.hidden("births"), "Outside the years analysed, counts")
    return draft
