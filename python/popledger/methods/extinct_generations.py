"""The oldest ages, rebuilt from the deaths that each cohort went on to have."""

import numpy as np
import pandas as pd
import pyarrow as pa
from numpy.typing import NDArray

Floats = NDArray[np.float64]

OLDEST_AGE = 110
# A table may leave out ages from here on, where deaths are few or none.
_RARE_AGE = 105
_SCHEMA = pa.schema(
    {
        "year": pa.int32(),
        "sex": pa.string(),
        "age": pa.int32(),
        "people": pa.float64(),
        "survivors": pa.float64(),
    }
)


def rebuild_generations(
    mortality: pd.DataFrame, youngest_age: int, years: int, cohorts: int
) -> pa.Table:
    """People at each year's end, and the `survivors` among them who outlive the last deaths.

    `mortality` has deaths by year, sex and birth_year. A cohort that lacks any is left out.
    """
    known = mortality.dropna(subset="deaths").assign(age=lambda m: m["year"] - m["birth_year"])
    tables = [_SCHEMA.empty_table()]
    for sex, rows in known[known["age"] <= OLDEST_AGE].groupby("sex"):
        # Later years that stop short of the oldest ages can rebuild nobody.
        reaching = rows.loc[rows["age"] == _RARE_AGE - 1, "year"]
        if reaching.empty:
            continue
        calendar = np.arange(reaching.min() - 1, reaching.max() + 1)
        grid = rows.pivot(index="year", columns="age", values="deaths")
        deaths = grid.reindex(index=calendar, columns=range(OLDEST_AGE + 1)).to_numpy(float).copy()
        given = np.isin(calendar, reaching)
        deaths[given, _RARE_AGE:] = np.nan_to_num(deaths[given, _RARE_AGE:])
        people, survivors = _rebuild(deaths, youngest_age, years, cohorts)
        row, age = np.nonzero(~np.isnan(people))
        columns = [calendar[row], [sex] * row.size, age, people[row, age], survivors[row, age]]
        tables.append(pa.table(columns, names=_SCHEMA.names).cast(_SCHEMA))
    return pa.concat_tables(tables)


def _rebuild(deaths: Floats, youngest_age: int, years: int, cohorts: int) -> tuple[Floats, Floats]:
    """Arrays by year and age reached, filled from the oldest age down."""
    people, survivors = np.full((2, *deaths.shape), np.nan)
    people[:, OLDEST_AGE] = survivors[:, OLDEST_AGE] = 0
    for age in range(OLDEST_AGE - 1, youngest_age - 1, -1):
        people[:-1, age] = people[1:, age + 1] + deaths[1:, age + 1]
        survivors[:-1, age] = survivors[1:, age + 1]
        people[-1, age] = survivors[-1, age] = _still_alive(people, deaths, age, years, cohorts)
    return people, survivors


def _still_alive(people: Floats, deaths: Floats, age: int, years: int, cohorts: int) -> float:
    """The survivor ratio method: survivors stand to recent deaths as in the cohorts just before."""
    last, back = len(deaths) - 1, np.arange(years)
    if last < cohorts + years:
        return np.nan
    rows = np.arange(last - cohorts, last + 1)
    recent_deaths = deaths[rows[:, None] - back, age - back].sum(axis=1)
    earlier_deaths = recent_deaths[:-1].sum()
    if earlier_deaths == 0:
        return 0.0
    return float(recent_deaths[-1] * people[rows[:-1], age].sum() / earlier_deaths)
