"""No suppressed count follows from all that is released."""

import itertools

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import release_audit
from popledger import warehouse
from popledger.publish.csv_files import write_csv
from popledger.publish.disclosure import witnesses
from popledger.publish.release import release
from popledger.settings import Settings

TERMS = {
    "fertility_rates": {"asfr": ["births", "women"], "asfr_lower": ["births", "women"]},
    "grouped_fertility_rates": {
        "asfr_upper": ["births", "women"],
        "asfr_person_years": ["births", "person_years"],
        "person_years": ["women"],
    },
    "representation": {"birth_representation": ["ls_births"], "women_representation": ["ls_women"]},
    "trajectories_at_opening": {"percent": ["members", "members_in_age_group"]},
    "trajectory_summary": {"percent_consistent": ["members", "consistent"]},
    "attrition_rates": {"observed_rate": ["lost", "at_risk"]},
    "attrition_chain": {"response_rate": ["found", "expected"]},
}
COUNTS = {"births", "women", "members", "ls_births", "ls_women", "lost", "at_risk", "found"}


@pytest.fixture(params=["demo_run", "small_study_run"])
def tables(request):
    return request.getfixturevalue(request.param).out / "tables"


def test_linear_programming_pins_no_suppressed_count(tables):
    for system in release_audit.systems(tables).values():
        assert len(system.hidden) > 20
        assert dict(system.pinned()) == {}


def test_no_small_count_is_shown_nor_a_rate_without_its_terms(tables):
    for name, figures in TERMS.items():
        for row in release_audit.read(tables, name):
            shown = {column: text for column, text in row._asdict().items() if text != "[c]"}
            assert all(int(shown[count]) >= 10 for count in COUNTS & shown.keys())
            assert all(set(figures[each]) <= shown.keys() for each in figures.keys() & shown.keys())


def test_the_audit_recovers_counts_without_secondary_suppression(
    small_study_run, tmp_path, monkeypatch
):
    monkeypatch.setattr(witnesses, "choose_hidden", lambda *_, hidden, **__: set(hidden))
    with warehouse.open_finished(small_study_run.out / warehouse.FILE_NAME) as connection:
        for name, table in release(connection, Settings()).tables.items():
            write_csv(tmp_path / f"{name}.csv", table.rows, (), table.suppressed)

    assert next(release_audit.trajectories(tmp_path).pinned())
    singles = (
        found for found in release_audit.fertility(tmp_path, "women").pinned() if len(found[0]) == 3
    )
    (sample, year, age), women = next(singles)
    truth = small_study_run.query(f"""
        select coalesce(sum(women), 0) as women from marts.fertility_rates
        where (sample, year, age) = ('{sample}', {year}, {age})""")
    assert truth["women"].item() == women < 10


@given(
    counts=st.lists(st.integers(0, 4), min_size=4, max_size=4),
    sums=st.lists(st.sets(st.integers(0, 3), min_size=1), min_size=1, max_size=8),
)
def test_every_hidden_sum_has_another_whole_value(counts, sums):
    cells = np.array([[atom in cell for atom in range(4)] for cell in sums], int)
    values = cells @ counts
    hidden = witnesses.choose_hidden(
        [dict.fromkeys(np.flatnonzero(atom).tolist(), 1) for atom in cells.T],
        counts,
        hidden=np.flatnonzero(values < 3).tolist(),
        known=[],
        wanted=np.flatnonzero(values >= 3).tolist(),
    )
    shown = [cell for cell in range(len(sums)) if cell not in hidden]
    others = np.array(list(itertools.product(range(10), repeat=4))) @ cells.T
    alike = others[(others[:, shown] == values[shown]).all(axis=1)]
    assert hidden >= set(np.flatnonzero(values < 3))
    assert all((alike[:, cell] != values[cell]).any() for cell in hidden)
