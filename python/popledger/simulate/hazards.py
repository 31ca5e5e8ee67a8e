"""Cumulative hazards along cohorts, for drawing the days of members' events all at once."""

from datetime import date

import numpy as np

from popledger.simulate.axes import (
    DAYS_IN_YEAR,
    FIRST_YEAR,
    OLDEST_AGE,
    STUDY_YEARS,
    Floats,
    Ints,
    day_number,
)

NEVER = 1_000_000
COHORTS = np.arange(STUDY_YEARS[0] - OLDEST_AGE, STUDY_YEARS[-1] + 1)
_ORIGIN = day_number(date(int(STUDY_YEARS[0]) - 1, 7, 1))


def first_day_of(year: Ints) -> Ints:
    """The 1 July that opens each year, to within a day."""
    return np.asarray(np.ceil(_ORIGIN + (year - STUDY_YEARS[0]) * DAYS_IN_YEAR), dtype=np.int64)


def track_of(group: Ints, cohort: Ints) -> Ints:
    """Where a group's cohort (the year to 30 June of its birth) lies in a `CohortHazard`."""
    return np.asarray((group * COHORTS.size + cohort - COHORTS[0]) * STUDY_YEARS.size)


class CohortHazard:
    """Every cohort's years laid end to end, so that one sorted search serves all members."""

    def __init__(self, hazard: Floats) -> None:
        """`hazard` is by year, group (such as sex) and age."""
        age = np.clip(STUDY_YEARS - COHORTS[:, None], 0, OLDEST_AGE)
        self._yearly = hazard.swapaxes(0, 1)[:, STUDY_YEARS - FIRST_YEAR, age].ravel()
        self._cumulative = np.concatenate([[0], np.cumsum(self._yearly)])

    def level_on(self, track: Ints, day: Ints) -> Floats:
        """The hazard accumulated by the start of a day."""
        years = (day - _ORIGIN) / DAYS_IN_YEAR
        whole = years.astype(np.int64)
        cell = track + whole
        return np.asarray(self._cumulative[cell] + (years - whole) * self._yearly[cell])

    def day_reaching(self, track: Ints, level: Floats) -> Ints:
        """The day on which the hazard reaches a level, or `NEVER` within the study's years."""
        day = np.full(track.size, NEVER)
        reached = np.flatnonzero(level < self._cumulative[track + STUDY_YEARS.size])
        cell = np.searchsorted(self._cumulative, level[reached], side="right") - 1
        part = (level[reached] - self._cumulative[cell]) / self._yearly[cell]
        day[reached] = np.floor(_ORIGIN + (cell - track[reached] + part) * DAYS_IN_YEAR)
        return day

    def draw_day(self, track: Ints, start: Ints, rng: np.random.Generator) -> Ints:
        """The day of the first event from `start` on."""
        level = self.level_on(track, start) + rng.standard_exponential(track.size)
        return np.maximum(self.day_reaching(track, level), start)
