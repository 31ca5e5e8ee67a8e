"""The axes that every simulated array shares.

Year t ends on 30 June t, and an age is the age on that day unless a name says otherwise.
"""

from datetime import date

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Counts = NDArray[np.int32]
Flags = NDArray[np.bool_]

SEXES = ("male", "female")
MALE, FEMALE = 0, 1
NATIVE, FOREIGN_BORN = 0, 1
OLDEST_AGE = 110
AGES = np.arange(OLDEST_AGE + 1)
FIRST_YEAR = 1910
# One year past the last census, so that its calendar year is whole.
YEARS = np.arange(FIRST_YEAR, 2023)
DAYS_IN_YEAR = 365.25
SAMPLING_FRACTION = 4 / DAYS_IN_YEAR

CENSUS_DATES = (
    date(1971, 4, 25),
    date(1981, 4, 5),
    date(1991, 4, 21),
    date(2001, 4, 29),
    date(2011, 3, 27),
    date(2021, 3, 21),
)
CENSUS_YEARS = np.array([day.year for day in CENSUS_DATES])
STUDY_YEARS = np.arange(CENSUS_YEARS[0], CENSUS_YEARS[-1] + 1)


def day_number(day: date) -> int:
    """Days since 1 January 1970, as Arrow stores a date."""
    return (day - date(1970, 1, 1)).days


CENSUS_DAYS = np.array([day_number(day) for day in CENSUS_DATES])
# How much of the year to 30 June has passed by the end of each census day.
CENSUS_YEAR_FRACTIONS = np.array(
    [(day - date(day.year - 1, 6, 30)).days / DAYS_IN_YEAR for day in CENSUS_DATES]
)


def age_on(people: Floats) -> Floats:
    """Move everyone up a year on the last axis. Nobody is alive at the oldest age."""
    aged = np.zeros_like(people)
    aged[..., 1:] = people[..., :-1]
    return aged


def cohorts_on_census_day(mid_year: Floats | Counts, census: int) -> Floats:
    """Each cohort's size between the mid-years either side, by its age at the later one."""
    row = CENSUS_YEARS[census] - FIRST_YEAR
    passed = float(CENSUS_YEAR_FRACTIONS[census])
    before, after = mid_year[row - 1 : row + 1].astype(np.float64)
    return np.asarray((1 - passed) * age_on(before) + passed * after)
