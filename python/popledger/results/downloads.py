"""The few further inputs that would add most to a run, in plain words."""

from collections.abc import Collection, Iterator
from itertools import islice
from typing import NamedTuple

from popledger.inputs.load import supplied_inputs
from popledger.warehouse import Connection, value

_MOST = 3


class Download(NamedTuple):
    name: str
    # Completes "... would".
    gain: str
    where: str

    @property
    def sentence(self) -> str:
        """It fits one line of the closing summary."""
        return f"{self.name} would {self.gain}."


def for_run(connection: Connection, skipped: Collection[str]) -> list[Download]:
    # A roll-forward from estimates that already rest on the census is as good as none.
    is_rebased = any(
        row.get("is_independent") is False
        for row in connection.sql(
            "select distinct columns('^(census_year|is_independent)$') from marts.reconciliation "
            "qualify census_year = max(census_year) over ()"
        )
        .to_arrow_table()
        .to_pylist()
    )
    lacking = {*skipped, "reconciliation"} if is_rebased else skipped
    supplied = supplied_inputs(connection)
    # The workbook of the year before a census may be here already, and only the census wanting.
    query = "select 1 from raw.population join staging.stg_census_days on year + 1 = census_year"
    if "census" not in supplied and "component_totals" in supplied and value(connection, query):
        lacking = set(lacking) - {"reconciliation"}
    return most_useful(supplied, lacking)


def most_useful(supplied: Collection[str], skipped: Collection[str]) -> list[Download]:
    """`supplied` names inputs, as `table` or `table.column`, and `skipped` the empty marts."""
    return list(islice(_wanted(set(supplied), set(skipped)), _MOST))


def _wanted(supplied: set[str], skipped: set[str]) -> Iterator[Download]:
    has_census, has_study = "census" in supplied, "members" in supplied
    if has_study and "census.counted" not in supplied:
        yield Download(
            "Census counts from before coverage estimation",
            "let the study judge the census",
            "Give them in the column `counted` of a table called census.",
        )
    elif not has_census:
        yield Download(
            "A census table by sex and age",
            "let you check that census, area by area",
            "For 2021 this is ONS's table TS009, for local authorities.",
        )
    if "reconciliation" in skipped and (has_census or "components" not in supplied):
        yield Download(
            "The last mid-year workbook before the census",
            "show where the estimates had drifted",
            "For Census 2021 this is the mid-2020 edition of ONS's mid-year population estimates, "
            "with its sheets MYE2 and MYE3. Later editions already rest on the census.",
        )
    if not supplied & {"life_tables", "deaths"}:
        yield Download(
            "Life tables",
            "give deaths their ages"
            if "component_totals" in supplied
            else "show how many of each cohort should survive",
            "ONS publishes single-year life tables as one workbook.",
        )
    if "births_by_sex" not in supplied:
        yield Download(
            "Births by sex for past years",
            "give estimates that depend on no census",
            "Copy them from ONS's birth registrations into a table called births_by_sex.",
        )
    if has_census and "other_populations" not in supplied:
        yield Download(
            "Patients registered with a GP",
            "give each area a second opinion",
            "The NHS publishes them by sex and age. Their areas must be those of the census.",
        )
    if has_census and not has_study and "target_sex_ratios" not in supplied:
        yield Download(
            "Sex ratios from the Longitudinal Study",
            "show how many men the census missed",
            "Copy ONS's ratios for that census into a table called target_sex_ratios.",
        )
    if "deaths" not in supplied:
        yield Download(
            "Deaths by single year of age",
            "give independent estimates of the very old",
            "They must run to at least age 100, for many years.",
        )
    if "registered_births" not in supplied:
        yield Download(
            "Births by age of mother",
            "give official fertility rates",
            "They are in ONS's workbook of birth registrations.",
        )
