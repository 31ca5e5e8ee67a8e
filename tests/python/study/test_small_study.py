"""Every row of an independent reading of the methods, on a study full of awkward records."""

import pandas as pd
import pytest

from support import shared


@pytest.mark.parametrize(
    ("mart", "key"),
    [
        ("residence_trajectories", ["member_id", "opening_year"]),
        ("fertility_rates", ["sample", "year", "age"]),
        ("attrition_chain", ["census_year", "sex", "age_from"]),
    ],
)
def test_every_row_matches(small_study_run, mart, key):
    expected = pd.read_csv(shared(f"small-study/expected/{mart}.csv"), dtype={"member_id": str})
    actual = small_study_run.query(f"from marts.{mart}")[expected.columns]
    pd.testing.assert_frame_equal(
        actual.astype(expected.dtypes).sort_values(key, ignore_index=True),
        expected.sort_values(key, ignore_index=True),
        rtol=0,
        atol=1e-6,
    )
