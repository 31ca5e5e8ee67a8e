import numpy as np
import pytest

from popledger.simulate import Scenario, simulate_population
from popledger.simulate.population import COMPONENT_SIGNS
from popledger.simulate.tables import all_tables

SCENARIO = Scenario(areas=12)


@pytest.fixture(scope="module")
def population():
    return simulate_population(SCENARIO)


@pytest.fixture(scope="module")
def tables(population):
    return all_tables(population, SCENARIO)


@pytest.mark.parametrize(("members", "areas"), [(1, 1), (100, 36), (60_000_000, 2)])
def test_accounts_are_exact_at_any_size(members, areas):
    population = simulate_population(Scenario(members=members, areas=areas))
    flows, stock, censuses = population.components, population.mid_year, population.censuses
    closing = sum(sign * flows[name][1:] for name, sign in COMPONENT_SIGNS.items())
    closing[..., 1:] += stock[:-1, ..., :-1]
    assert np.array_equal(closing, stock[1:])
    assert not stock[..., -1].any()
    assert not (flows["internal_in"] - flows["internal_out"]).sum(axis=1).any()
    assert min(array.min() for array in (stock, *flows.values(), censuses.counted)) == 0
    assert (censuses.counted <= censuses.estimated).all()
    assert (censuses.estimated <= censuses.true).all()


def test_published_components_roll_the_published_population_forward(tables):
    def cells(table, value):
        age = table["age"].astype(str).str.rstrip("+").astype(int)
        return value.groupby([table["area_code"], table["year"], table["sex"], age]).sum()

    stock = cells(tables["population"], tables["population"]["population"])
    stock = stock.to_numpy().reshape(12, 51, 2, 91)[:, -21:]
    flows = tables["components"]
    change = cells(flows, flows["value"] * flows["component"].astype(str).map(COMPONENT_SIGNS))
    closing = change.to_numpy(copy=True).reshape(12, 20, 2, 91)
    closing[..., 1:] += stock[:, :-1, :, :-1]
    closing[..., -1] += stock[:, :-1, :, -1]
    assert np.array_equal(closing, stock[:, 1:])
    assert len(flows) == 12 * 20 * 2 * (5 * 91 + 1)


def test_census_day_lies_between_the_mid_years(population):
    totals = population.mid_year.sum(axis=(1, 2, 3))
    rows = population.rows(population.censuses.years)
    passed = (population.censuses.true.sum(axis=(1, 2, 3)) - totals[rows - 1]) / (
        totals[rows] - totals[rows - 1]
    )
    assert passed == pytest.approx([0.82, 0.76, 0.81, 0.83, 0.74, 0.72], abs=0.02)


def test_the_two_tables_of_births_agree(tables):
    by_sex = tables["births_by_sex"].groupby("year")["births"].sum()
    by_age = tables["registered_births"].groupby("year")["births"].sum()
    assert by_sex.index[0] == 1911
    assert by_age.to_dict() == by_sex.loc[1971:].to_dict()


def test_later_deaths_account_for_an_extinct_generation(tables):
    deaths = tables["deaths"]["deaths"].to_numpy().reshape(111, 2, 106).sum(axis=1)
    # Half of 1981's deaths, then all later ones, along the diagonal of those aged 85-89.
    along_cohorts = [deaths[1981 - 1911 + step, 85 + step : 90 + step].sum() for step in range(21)]
    stock = tables["population"]
    alive = stock[(stock["year"] == 1981) & stock["age"].isin(list(map(str, range(85, 90))))]
    assert sum(along_cohorts) - along_cohorts[0] / 2 == pytest.approx(
        alive["population"].sum(), rel=0.03
    )


def test_area_kinds_have_distinct_structures(population):
    people = population.censuses.true[-1].sum(axis=1)

    def kind_with_most(ages):
        return population.areas.kinds[np.argmax(people[:, ages].sum(axis=1) / people.sum(axis=1))]

    assert kind_with_most(slice(18, 23)) == "university"
    assert kind_with_most(slice(26, 33)) == "city"
    assert kind_with_most(slice(70, None)) == "retirement"


def test_a_planted_undercount_touches_only_its_areas_young_men(population):
    planted = simulate_population(Scenario(areas=12, planted_undercount_areas=("SIM003",)))
    lost = population.censuses.estimated - planted.censuses.estimated
    cells = np.s_[2:, 2, 0, 20:35]
    assert lost[cells].sum() == np.abs(lost).sum()
    assert lost.sum() / planted.censuses.true[cells].sum() == pytest.approx(0.15, abs=0.002)
