"""Components of change must have the right signs and ages, and be given only once."""

from collections.abc import Iterator

from popledger import warehouse
from popledger.inputs.rules import Loaded
from popledger.settings import FILE_NAME
from popledger.settings.estimates import Estimates

_COUNTS = (
    "opening",
    "closing",
    "births",
    "deaths",
    "newborn_deaths",
    "internal_in",
    "internal_out",
    "international_in",
    "international_out",
)


def faults(loaded: Loaded) -> Iterator[str]:
    yield from _signs_and_ages(loaded)
    yield from loaded.rows_where(
        "components",
        "component = 'special_change' and value != 0 and (area_code, year) in "
        "(select (area_code, year) from raw.special_populations)",
        "component",
        "special_populations gives this change too, so it would count twice. Keep one of them",
    )
    yield from loaded.rows_where(
        "census_birthdays",
        "not exists (select 1 from raw.census where census.area_code = census_birthdays.area_code "
        "and census.census_year = census_birthdays.census_year "
        "and census.sex = census_birthdays.sex and census.age_from = census_birthdays.age_from "
        "and census.age_to is not distinct from census_birthdays.age_to "
        "and census.estimated >= census_birthdays.people)",
        "people",
        "census has fewer people than this, or no row, for the area, year, sex and age",
    )
    yield from _base(loaded)


def _signs_and_ages(loaded: Loaded) -> Iterator[str]:
    for table in ("components", "census_components", "component_totals"):
        yield from loaded.rows_where(
            table,
            f"value < 0 and component in {_COUNTS}",
            "value",
            "is negative. Give births, deaths and moves in or out as positive numbers",
        )
    for table in ("components", "census_components"):
        yield from loaded.rows_where(
            table,
            "age_from > 0 and value != 0 and (component = 'births' or component like 'newborn%')",
            "age",
            "must be 0 for babies born in the period. It is the child's age, not the mother's",
        )
    if loaded.settings[Estimates].component_age == "end_of_year":
        yield from loaded.rows_where(
            "components",
            "component like 'newborn%'",
            "component",
            f"is only for `estimates.component_age: start_of_year` in {FILE_NAME}",
        )
    for table in ("special_populations", "late_registrations", "census_birthdays"):
        yield from loaded.rows_where(
            table, "age_to > age_from", "age", "must be a single age, or an open one such as 90+"
        )


def _base(loaded: Loaded) -> Iterator[str]:
    estimates = loaded.settings[Estimates]
    if estimates.base == "auto" and estimates.base_year is None:
        return
    # A census taken after 30 June is rolled to the next year's.
    years = {"population": "[year]", "census": "[census_year, census_year + 1]"}
    tables = list(years) if estimates.base == "auto" else [estimates.base]
    query = "select count(*) from raw.{} where $1::integer is null or list_contains({}, $1)"
    if not any(
        warehouse.value(loaded.connection, query.format(table, years[table]), estimates.base_year)
        for table in tables
    ):
        year = f" for {estimates.base_year}" if estimates.base_year else ""
        yield (
            f"{FILE_NAME}: estimates.base and base_year start the chain from "
            f"{' or '.join(tables)}{year}, but there are no such figures."
        )
