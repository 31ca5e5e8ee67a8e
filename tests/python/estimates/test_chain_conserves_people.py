import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import array_shapes, arrays

from popledger.methods.cohort_component import age_on, rebase, rebase_on_censuses, roll_forward

TABLES = arrays(
    float,
    array_shapes(min_dims=2, max_dims=2, min_side=3, max_side=14),
    elements=st.floats(0, 1e5),
)


@given(TABLES)
def test_ageing_keeps_everyone(people):
    assert age_on(people).sum(axis=1) == pytest.approx(people.sum(axis=1))


@given(TABLES)
def test_a_rebased_series_meets_both_censuses(table):
    opening, closing, changes = table[0], table[1], table[2:] - 1000
    rolled, rebased = rebase_on_censuses(opening + 7, changes, {0: opening, len(changes): closing})
    assert np.array_equal(rebased[[0, -1]], [opening, closing])
    assert np.array_equal(rolled[1:], roll_forward(opening, changes)[1:])


@given(arrays(float, (11, 20), elements=st.floats(0, 1e4)))
def test_rebasing_adds_an_equal_part_of_the_gap_each_year(rolled):
    gap = np.where(np.arange(20) >= 10, rolled[0] - 500, 0)
    added = (rebase(rolled, rolled[-1] + gap) - rolled).sum(axis=1)
    assert added == pytest.approx(gap.sum() * np.arange(11) / 10, abs=1e-6)


def test_a_cohort_born_in_the_decade_takes_its_gap_over_the_years_lived():
    census = np.zeros(20)
    census[[3, 15]] = 8, 10
    rebased = rebase(np.zeros((11, 20)), census)
    assert [rebased[7 + age, age] for age in range(4)] == [2, 4, 6, 8]
    assert [rebased[year, 5 + year] for year in range(11)] == list(range(11))
    assert rebased.sum() == 20 + 55
