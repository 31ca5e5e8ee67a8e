"""`popledger export`, and the Poisson model that the manual fits to its file."""

import os
import re

import pandas as pd
import pytest

from popledger import cli, warehouse
from popledger.dbt_project import layout
from popledger.errors import InputError
from popledger.publish.model_cells import export
from popledger.simulate import Scenario

READERS = {".csv": pd.read_csv, ".parquet": pd.read_parquet, ".dta": pd.read_stata}
CHOSEN = {"event": "death", "follow_up": "until_lost", "attribute": "social_class"}


@pytest.fixture(scope="module")
def run_folder(simulated, tmp_path_factory):
    folder = tmp_path_factory.mktemp("run")
    with warehouse.create(folder / warehouse.FILE_NAME) as connection:
        warehouse.record_format(connection, synthetic=True)
        rates = simulated.sql("from marts.study_rates").to_arrow_table()
        warehouse.write_table(connection, "marts", "study_rates", rates)
    return folder


@pytest.mark.parametrize(
    ("event", "rule", "warns"),
    [
        ("death", "consistent", True),
        ("death", "until_lost", False),
        ("live_birth", "consistent", False),
    ],
)
def test_exits_of_consistent_members_come_with_a_warning(run_folder, tmp_path, event, rule, warns):
    said = export(run_folder, tmp_path / "cells.csv", {"event": event, "follow_up": rule})
    assert ("before census day" in " ".join(said)) == warns


@pytest.mark.parametrize("suffix", READERS)
def test_each_format_has_the_exact_cells_and_its_label(simulated, run_folder, tmp_path, suffix):
    path = tmp_path / f"cells{suffix}"
    export(run_folder, path, {"attribute": "all"})
    # An earlier export is ours to replace.
    said = export(run_folder, path, {"attribute": "tenure"})
    assert "under each event and follow_up: choose one" in " ".join(said)
    cells = READERS[suffix](path)
    [expected] = simulated.sql("""
        select count(*), sum(events), sum(person_years), count(age_to) from marts.study_rates
        where attribute = 'tenure'""").fetchall()
    totals = (len(cells), cells.events.sum(), cells.person_years.sum(), cells.age_to.count())
    assert totals == pytest.approx(expected, rel=1e-12)
    assert set(cells.notice) == {"NOT FOR RELEASE; SYNTHETIC DATA"}
    assert os.name != "posix" or path.stat().st_mode & 0o077 == 0


def test_the_manuals_poisson_model_recovers_the_planted_ratio(run_folder, tmp_path, monkeypatch):
    page = (layout.ROOT / "docs" / "rates.md").read_text(encoding="utf-8")
    [command] = re.findall(r"popledger (export results .*)", page)
    [code] = re.findall(r"```python\n(.*?)```", page, re.S)
    monkeypatch.chdir(tmp_path)
    arguments = [str(run_folder) if word == "results" else word for word in command.split()]
    assert cli.main(arguments) == 0
    fitted = {}
    exec(code, fitted)
    assert 1.3 < fitted["lower"] < Scenario().planted_mortality_ratio < fitted["upper"] < 1.7


def test_what_cannot_be_exported_is_refused_and_nothing_is_lost(run_folder, tmp_path):
    theirs = tmp_path / "members.csv"
    theirs.write_text("member_id\n1\n")
    with warehouse.create(tmp_path / warehouse.FILE_NAME) as older:
        warehouse.record_format(older, synthetic=False)
    for folder, path, chosen, words in [
        (run_folder, theirs, CHOSEN, "was not written by `popledger export`"),
        (run_folder, run_folder / "tables" / "cells.csv", CHOSEN, "outputs for release"),
        (run_folder, tmp_path / "cells.xlsx", CHOSEN, "must end in .dta, .parquet, .csv"),
        (run_folder, tmp_path / "cells.csv", {"attribute": "job"}, "has no attribute `job`"),
        (tmp_path, tmp_path / "cells.csv", {}, "has no study_rates"),
    ]:
        with pytest.raises(InputError, match=words):
            export(folder, path, chosen)
    assert theirs.read_text() == "member_id\n1\n"
    assert not (tmp_path / "cells.csv").exists()
