import numpy as np
import pytest

from popledger.methods.uncertainty.differences import difference_margins


def test_intervals_cover_the_true_difference_between_a_sample_and_the_whole():
    rng = np.random.default_rng(1)
    many, few, rate, higher = 30_000, 2000, np.full(35, 0.05), np.full(35, 0.07)
    weights = (1 / many - 1 / (many + few), 1 / (many + few))
    truth = (rate - (many * rate + few * higher) / (many + few)).sum()
    sides = []
    for weight, mean in zip(weights, (many * rate, few * higher), strict=True):
        births = rng.poisson(mean, (4000, 35)).sum(axis=1)
        sides.append(np.stack([weight * births, weight**2 * births, np.full(4000, weight)]))
    below, above = difference_margins(*sides, 0.95)
    error = truth - (sides[0][0] - sides[1][0])
    assert np.mean((-below <= error) & (error <= above)) == pytest.approx(0.95, abs=0.012)


def test_no_births_still_leave_doubt_unless_there_are_no_women():
    nothing, no_births = np.zeros((3, 1)), np.array([[0], [0], [0.1]])
    below, above = difference_margins(no_births, nothing, 0.95)
    assert (below[0], above[0]) == pytest.approx((0, -0.1 * np.log(0.025)))


def test_shared_births_narrow_the_interval(demo_run):
    rows = demo_run.query(
        """select d.*, t.tfr_upper - t.tfr_lower as own_width, c.rise - c.fall as contrast
        from marts.total_fertility_differences as d
        join marts.total_fertility_rates as t using (sample, period, year_from)
        join intermediate.int_tfr_contrasts as c on (c.sample_name, c.compared_with, c.period,
            c.year_from) = (d.sample, d.compared_with, d.period, d.year_from)
        where d.period = 'decade' and difference is not null"""
    )
    assert len(rows) >= 12
    np.testing.assert_allclose(rows["contrast"], rows["difference"], atol=1e-12)
    nested = rows[rows["sample"] == "continuous"]
    assert (nested["difference_upper"] - nested["difference_lower"] < nested["own_width"] / 2).all()
