"""The cohort-component chain and its rebasing, for one area and sex.

Arrays are by year and age, or by age alone. The last age is open, and NaN is unknown.
"""

from collections.abc import Mapping

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]


def age_on(people: Floats) -> Floats:
    """Everyone is a year older, and the open group keeps its own."""
    aged = np.zeros_like(people)
    aged[..., 1:] = people[..., :-1]
    aged[..., -1] += people[..., -1]
    return aged


def roll_forward(base: Floats, changes: Floats) -> Floats:
    """The base, then the population after each year's changes."""
    chain = [base]
    for change in changes:
        chain.append(age_on(chain[-1]) + change)
    return np.stack(chain)


def unexplained(published: Floats, changes: Floats) -> Floats:
    """What each year's changes leave over between two published figures. The first has none."""
    left_over = np.full_like(published, np.nan)
    left_over[1:] = published[1:] - age_on(published[:-1]) - changes
    return left_over


def rebase(rolled: Floats, census: Floats) -> Floats:
    """Spread the last year's gap from a census evenly back along each cohort."""
    years, top = len(rolled) - 1, rolled.shape[1] - 1
    gap = census - rolled[-1]
    lived = np.minimum(np.arange(top) + 1, years)
    rebased = rolled.copy()
    for back in range(1, years):
        open_from = max(top - back, 0)
        rebased[-1 - back, :open_from] += (gap[:top] * (lived - back) / lived)[back:]
        # Several cohorts end in the open group, and share its gap by their size.
        oldest = rolled[-1 - back, open_from:]
        rebased[-1 - back, open_from:] += gap[top] * (years - back) / years * _shares(oldest)
    rebased[-1] = census
    return rebased


def rebase_on_censuses(
    base: Floats, changes: Floats, censuses: Mapping[int, Floats]
) -> tuple[Floats, Floats]:
    """Each year as rolled from the previous census, and as rebased on the next.

    `censuses` is keyed by years since the base, which stands in until the first of them.
    """
    rolled = roll_forward(base, changes)
    rebased, opening = rolled.copy(), 0
    for closing, given in sorted(censuses.items()):
        census = _with_oldest_ages(given, rolled[closing])
        rebased[opening : closing + 1] = rebase(rebased[opening : closing + 1], census)
        rebased[closing:] = roll_forward(census, changes[closing:])
        rolled[closing + 1 :] = rebased[closing + 1 :]
        opening = closing
    return rolled, rebased


def _with_oldest_ages(census: Floats, rolled: Floats) -> Floats:
    """A census that stops at 85+, say, takes its older ages' shares from the rolled figures."""
    return np.concatenate([census[:-1], census[-1] * _shares(rolled[census.size - 1 :])])


def _shares(people: Floats) -> Floats:
    weights = np.maximum(np.nan_to_num(people), 0)
    return weights / weights.sum() if weights.any() else np.full(people.size, 1 / people.size)
