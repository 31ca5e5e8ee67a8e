import pandas as pd

from popledger.simulate import Scenario, write_study
from support import built_from


def test_ls_ratios_have_under_a_quarter_of_the_counts_error(tmp_path):
    write_study(tmp_path, Scenario.assumptions_hold(members=1_000_000, areas=2), "parquet")
    ratios = built_from(tmp_path, "sex_ratios").sql(
        "from marts.sex_ratios where age_from between 20 and 35 and census_year >= 1991"
    )
    both = ratios.df().merge(pd.read_csv(tmp_path / "truth" / "sex_ratios.csv"))
    error = both[["ls_ratio", "counted_ratio"]].sub(both["sex_ratio"], axis=0).abs().mean()
    assert len(both) == 16
    assert error["ls_ratio"] < error["counted_ratio"] / 4
