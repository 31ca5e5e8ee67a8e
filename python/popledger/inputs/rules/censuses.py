"""The censuses of the study must have days, and follow one another."""

from collections.abc import Iterator
from itertools import pairwise

from popledger.inputs.rules import Loaded
from popledger.settings import FILE_NAME
from popledger.settings.attrition import Attrition
from popledger.settings.study import Study

# Scotland's 2011 and 2022 are neighbours; 1981 and 2001 are not.
_LONGEST_DECADE = 15
# History patterns keep a decimal digit for each census in a 64-bit integer.
_MOST_CENSUSES = 18


def faults(loaded: Loaded) -> Iterator[str]:
    study = loaded.settings[Study]
    known = sorted(study.known_census_days())
    yield from loaded.rows_where(
        "census_records",
        f"census_year not in {tuple(known)}",
        "census_year",
        f"is not a census year ({', '.join(map(str, known))}). "
        f"Give other censuses as study.census_days in {FILE_NAME}",
    )
    for year in sorted(set(study.census_years) - set(known)):
        yield f"{FILE_NAME}: study.census_years has {year}, which study.census_days lacks."

    recorded = loaded.connection.execute("select distinct census_year from raw.census_records")
    years = sorted(set(study.census_years) or {row[0] for row in recorded.fetchall()} & set(known))
    if len(years) > _MOST_CENSUSES:
        yield f"census_records: has {len(years)} censuses, and the limit is {_MOST_CENSUSES}."
    for opening, closing in pairwise(years):
        if closing - opening > _LONGEST_DECADE and not study.census_years:
            yield (
                f"census_records: has no census between {opening} and {closing}. Add the missing "
                f"records, or list the censuses to analyse as study.census_years in {FILE_NAME}."
            )

    base_year = loaded.settings[Attrition].base_year
    if base_year is not None and years and base_year not in years[:-1]:
        yield f"{FILE_NAME}: attrition.base_year is {base_year}, which opens no decade analysed."
