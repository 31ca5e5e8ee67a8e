"""From a file's figures to the rows of one input table."""

from collections import Counter
from dataclasses import dataclass
from pathlib import Path

import pyarrow as pa

from popledger.inputs.official import cleaning, geography, totals
from popledger.inputs.official.choice import NATIONAL
from popledger.inputs.official.labels import OPEN, STOCKS
from popledger.inputs.official.ledger import Ledger
from popledger.inputs.official.national import keep_nation
from popledger.inputs.official.rows import UNLABELLED
from popledger.inputs.source import Source
from popledger.settings.official import Official

_AGE = (
    f"case age_to when {OPEN} then age_from || '+' when age_from then age_from::text "
    "else age_from || '-' || age_to end as age"
)
_BY_AREA = f"area as area_code, year, sex, {_AGE}"
# What each table is taken for, and its columns.
_TABLES = {
    "population": ("mid-year estimates", f"{_BY_AREA}, value as population"),
    "undated_population": (
        "a population with no year",
        f"area as area_code, sex, {_AGE}, value as population",
    ),
    "census": (
        "a census by sex and age",
        f"area as area_code, year as census_year, sex, {_AGE}, value as estimated",
    ),
    "deaths": ("deaths in calendar years", f"{_BY_AREA}, value as deaths"),
    "components": (
        "components of change by sex and age",
        f"{_BY_AREA}, measure as component, value",
    ),
    "component_totals": (
        "components of change for all ages",
        "area as area_code, year, period, measure as component, value",
    ),
    "registered_births": ("live births by age of mother", f"year, {_AGE}, value as births"),
    "births_by_sex": ("live births by sex", "year, sex, value as births"),
    "life_tables": ("a life table", f"year, sex, {_AGE}, value as death_probability"),
}


@dataclass(frozen=True)
class OfficialSource(Source):
    # Why another file's figures for the same year are to be preferred to these.
    gives_way: str | None = None


def sources_from(ledger: Ledger, path: Path, settings: Official) -> list[Source]:
    table = "undated_population" if _is_undated_population(ledger) else ledger.table
    taken_for, columns = _TABLES[table]
    _check_labels(ledger)
    if ledger.table in NATIONAL:
        keep_nation(ledger, settings.country)
    else:
        _keep_areas(ledger, settings)
    ledger.raise_faults()
    if ledger.table == "component_totals":
        _open_and_close(ledger)
    sources: list[Source] = []
    for sheet, name in enumerate(ledger.sheets):
        query = f"select {columns}, source_row from kept where sheet = {sheet}"
        # Joins alone can reorder rows, and results must not differ from run to run.
        order = " order by all" if ledger.table in ("component_totals", "births_by_sex") else ""
        rows = ledger.connection.sql(query + order).to_arrow_table()
        reasons = "select reason, count(*) from cells where sheet = ? and reason is not null"
        set_aside = dict(ledger.query(f"{reasons} group by all order by all", sheet))
        sources.append(
            OfficialSource(
                table,
                path,
                rows,
                part=name,
                set_aside=set_aside,
                taken_for=taken_for,
                gives_way=ledger.gives_way,
            )
        )
    return sources if ledger.table in NATIONAL else sources + _names(ledger, path)


def _no_year(ledger: Ledger) -> str:
    return (
        f"{ledger.file_name}: does not say which year it is for. Give it in popledger.yml, "
        f"as `official: {{years: {{{ledger.file_name}: YEAR}}}}`, or download the table "
        "again with its date."
    )


def _is_undated_population(ledger: Ledger) -> bool:
    """Such a table can still be shown, though nothing can be worked out from it."""
    if ledger.table != "population" or ledger.distinct("year", "year is not null"):
        return False
    ledger.notes.append(f"{_no_year(ledger)} Until then it is only in official_population.")
    # The checks that follow join on the year, which is not loaded.
    ledger.query("update cells set year = 0")
    return True


def _check_labels(ledger: Ledger) -> None:
    if ledger.distinct("year", "year is null"):
        ledger.faults.append(_no_year(ledger))
    ledger.raise_faults()
    [(count, place)] = ledger.query(
        "select count(distinct (sheet, source_row)), min((sheet, source_row)) from cells "
        "where reason = ? and value != 0",
        UNLABELLED,
    )
    if count:
        ledger.notes.append(
            f"{ledger.place(*place)}: has figures, but its area, year, sex or age is not "
            f"understood, so it was left out ({count:,} such rows)."
        )


def _keep_areas(ledger: Ledger, settings: Official) -> None:
    cleaning.keep_country(ledger, settings.country)
    cleaning.drop_repeats(ledger)
    totals.rounding(ledger)
    if ledger.table == "component_totals":
        ledger.set_aside("for one sex", "sex != 'all'")
    else:
        cleaning.open_top_age(ledger)
        ledger.set_aside(
            "births at an age above 0", "measure = 'births' and age_from > 0 and value = 0"
        )
        cleaning.keep_finest_ages(ledger)
        ledger.set_aside(totals.SEX_TOTAL, "sex = 'all'")
        totals.check_sexes(ledger)
        _check_both_sexes(ledger, settings)
    ledger.raise_faults()
    cleaning.keep_lowest_areas(ledger)
    if ledger.table.startswith("component"):
        cleaning.keep_flows_or_net(ledger)
    cleaning.drop_missing(ledger)
    if geography.WITH_ELSEWHERE in ledger.distinct("area"):
        ledger.query("update cells set area = 'K04000001' where area = ?", geography.WITH_ELSEWHERE)
    [(unit,)] = ledger.query("select min(unit) from units")
    if unit and unit >= 10:
        ledger.gives_way = "they are rounded"
        ledger.note(f"is rounded to the nearest {unit}, so its sums differ from published totals.")


def _check_both_sexes(ledger: Ledger, settings: Official) -> None:
    is_coded = any(figures.has_sex_codes for figures in ledger.parts)
    if is_coded and ledger.table != "deaths" and ledger.file_name not in settings.female_codes:
        totals.check_sex_codes(ledger)
    lone = ledger.query(
        "select year, min(sex), min(sheet) from kept group by year "
        "having count(distinct sex) = 1 order by year"
    )
    if len({sex for _, sex, _ in lone}) > 1:
        ledger.faults += [
            f"{ledger.place(sheet)}: gives {sex}s for {year}, a year that fits no other sheet or "
            "column. Correct the year in its title or heading."
            for year, sex, sheet in lone[:2]
        ]


def _open_and_close(ledger: Ledger) -> None:
    """A mid-year population closes one year's account and opens the next."""
    ledger.query(
        f"create or replace table periods as select sheet, area, year, "
        "if(bool_or(measure = 'census'), 'census_to_mid_year', 'year') as period "
        f"from kept group by all having bool_or(measure not in {STOCKS})"
    )
    ledger.query(
        "create or replace view accounts as select cells.* replace (periods.year as year, case "
        "when measure = 'census' or cells.year < periods.year then 'opening' "
        "when measure = 'population' then 'closing' else measure end as measure), period "
        "from cells join periods on cells.sheet = periods.sheet and cells.area = periods.area "
        "and periods.year - cells.year between 0 "
        "and (measure = 'population' and period = 'year')::int "
        "where reason is null"
    )
    ledger.set_aside(
        "a population with no components",
        "(sheet, area, year) not in (select sheet, area, year from periods) "
        "and (sheet, area, year + 1) not in (select sheet, area, year from periods)",
    )
    ledger.query("create or replace view kept as from accounts")


def _names(ledger: Ledger, path: Path) -> list[Source]:
    figures = ledger.parts[0]
    kept, names = set(ledger.distinct("area")), figures.names()
    rows = [
        {"area_code": area, "area_name": name, "source_row": row}
        for area, (name, row) in sorted(names.items())
        if area != name and (area in kept or geography.holders([area], kept))
    ]
    if not rows:
        return []
    unused = Counter({"names an area that is not used": len(names) - len(rows)})
    return [
        OfficialSource(
            "area_names",
            path,
            pa.Table.from_pylist(rows),
            part=figures.block.sheet.name,
            set_aside=+unused,
            taken_for="names of areas",
        )
    ]
