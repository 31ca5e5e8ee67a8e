"""Add up any numbers of members, one for each kind of history, into the chain's counts."""

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from scipy import sparse

from popledger.methods.attrition_chain import Floats

Ints = NDArray[np.int64]

SEXES = ("male", "female")
GROUP_WIDTH = 5
WAYS_IN = ("stock", "immigrant", "birth")
_GROUP_COUNTS = {
    "stock": "stock",
    "birth": "births",
    "immigrant": "immigrants",
    "first_timer": "first_timers",
}


class Tally:
    """Sums over the rows of one base decade and estimator. The first axis is the replicate."""

    def __init__(
        self, roles: pd.DataFrame, cohort_ages: pd.DataFrame, unit: Ints, units: int
    ) -> None:
        """`unit` gives each row's place among the `units` numbers that will be added up."""
        after_base = cohort_ages[cohort_ages["census_year"] > roles["base_year"].iloc[0]]
        ages = after_base.pivot(index="cohort_id", columns="census_year", values="age_from")
        self.years: list[int] = ages.columns.tolist()
        # By cohort and decade.
        self.age_group: Ints = ages.to_numpy(np.int64) // GROUP_WIDTH
        self.age_groups = int(self.age_group.max()) + 1
        self._unit, self._units = unit, units

        sex = pd.Index(SEXES).get_indexer(roles["sex"])
        cohort = ages.index.get_indexer(roles["cohort_id"])
        decade = ages.columns.get_indexer(roles["census_year"])
        age = self.age_group[cohort, decade]
        found, exited = roles["is_found"].to_numpy(bool), roles["has_exited"].to_numpy(bool)
        self._sums: dict[str, tuple[sparse.csr_array, tuple[int, ...]]] = {}

        # As int_attrition_components.
        cell, shape = (sex, cohort, decade), (len(SEXES), *self.age_group.shape)
        for group, name in _GROUP_COUNTS.items():
            among = roles["opening_group"].isin([group]).to_numpy()
            self._define(name, among, cell, shape)
            self._define(f"{group}_exits", among & exited, cell, shape)
        is_expected = ~roles["is_first_timer"].to_numpy(bool)
        by_age = (len(self.years), len(SEXES), self.age_groups)
        self._define("found", found & is_expected, (decade, sex, age), by_age)

        # As int_observed_attrition, for the base decade, in which there are no first-timers.
        way = pd.Index(WAYS_IN).get_indexer(roles["opening_group"])
        at_risk = (decade == 0) & (way >= 0) & ~exited
        found_next = roles["is_found_next"].to_numpy(bool)
        for name, among in {
            "at_risk": at_risk,
            "lost": at_risk & ~found,
            "kept_found_next": at_risk & found & found_next,
            "lost_found_next": at_risk & ~found & found_next,
        }.items():
            self._define(name, among, (way, sex, age), (len(WAYS_IN), *by_age[1:]))

    def counts(self, members: Floats) -> dict[str, Floats]:
        by_unit = np.ascontiguousarray(members.T)
        return {
            name: (matrix @ by_unit).T.reshape(-1, *shape)
            for name, (matrix, shape) in self._sums.items()
        }

    def by_age_group(self, by_cohort: Floats) -> Floats:
        """From sex, cohort and decade to decade, sex and age group."""
        total = np.zeros((len(by_cohort), len(self.years), len(SEXES), self.age_groups))
        for (cohort, decade), age in np.ndenumerate(self.age_group):
            total[:, decade, :, age] += by_cohort[:, :, cohort, decade]
        return total

    def _define(
        self, name: str, among: NDArray[np.bool_], cell: tuple[Ints, ...], shape: tuple[int, ...]
    ) -> None:
        place = np.ravel_multi_index([axis[among] for axis in cell], shape)
        ones = (np.ones(place.size), (place, self._unit[among]))
        self._sums[name] = sparse.csr_array(ones, (int(np.prod(shape)), self._units)), shape
