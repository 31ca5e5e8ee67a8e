import pandas as pd


def test_the_chain_returns_the_true_population_exactly(demo_run):
    truth = pd.read_csv(demo_run.out / "input" / "truth" / "population.csv").query("year >= 2001")
    truth["age"] = truth["age"].str.rstrip("+").astype(int)
    both = demo_run.query("from marts.mid_year_estimates").merge(
        truth, on=["area_code", "year", "sex", "age"], how="outer"
    )
    assert len(both) == 36 * 21 * 2 * 91
    assert (both["population_x"] == both["population_y"]).all()
    assert not both["follows_gap"].any()
    assert set(demo_run.query("from marts.population_account")["unexplained"]) == {0}


def test_the_rebased_series_meets_every_census(demo_run):
    gaps = demo_run.query(
        "select year, max(abs(rebased.population - census.population)) as gap "
        "from marts.rebased_estimates as rebased join marts.census_to_mid_year as census "
        "using (area_code, year, sex, age) group by year order by year"
    )
    assert gaps["year"].tolist() == [2001, 2011, 2021]
    assert gaps["gap"].max() < 1e-6
