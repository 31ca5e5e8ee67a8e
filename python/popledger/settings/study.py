import csv
from datetime import date
from typing import ClassVar

from pydantic import Field, field_validator

from popledger import project
from popledger.settings._section import Section


class Study(Section):
    """The design of the longitudinal study, and its censuses."""

    table_columns: ClassVar = {
        "census_days": ("census_year", "census_day"),
        "census_years": ("census_year",),
    }

    sampling_fraction: float = Field(4 / 365.25, gt=0, le=1)
    """The share of the population in the study: its birthdays over 365.25."""

    census_days: dict[int, date] = {}
    """Census days by year, added to or replacing those of England and Wales, 1971 to 2021."""

    census_years: list[int] = []
    """The censuses to analyse. By default, every census at which the extract has a record."""

    oldest_age_group: int = Field(85, ge=50, le=110, multiple_of=5)
    """The first age of the last, open, age group."""

    @field_validator("census_days")
    @classmethod
    def _days_fall_in_their_years(cls, days: dict[int, date]) -> dict[int, date]:
        for year, day in days.items():
            if day.year != year:
                raise ValueError(f"{day} is not in {year}")
        return days

    def known_census_days(self) -> dict[int, date]:
        with (project.ROOT / "seeds" / "census_days.csv").open(encoding="utf-8") as seed:
            days = {
                int(row["census_year"]): date.fromisoformat(row["census_day"])
                for row in csv.DictReader(seed)
            }
        return days | self.census_days


SECTION = Study
