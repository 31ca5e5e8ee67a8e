"""Real local Spark against DuckDB. One run holds both studies, whose members have distinct ids."""

import json
import os
import random
import re
from importlib.util import find_spec

import pandas as pd
import pytest
import yaml

from popledger import warehouse
from popledger.dbt_project import manifest
from popledger.engines.spark import plan
from popledger.publish.disclosure.source import Source
from popledger.simulate import Scenario, write_study
from popledger.storage import output_folder
from support import SHARED_DATA, built_from, fetch_sorted, popledger, shared, write_tables

pytestmark = pytest.mark.skipif(not find_spec("pyspark"), reason="needs the spark extra")

SETTINGS = """
engine: {memory: 1GB, threads: 2}
rates: {crosses: [[tenure, social_class], [social_class, born_abroad]]}
spark:
  connection:
    method: session
    token: HUSH-token
    schema: my_study
    server_side_parameters:
      spark.hadoop.fs.s3a.secret.key: HUSH-key
      # Java's optimising compiler costs more than it saves on a small study. Without it Java
      # keeps a fifth of the usual room for compiled code, which Spark's queries can fill.
      spark.driver.extraJavaOptions: >-
        -XX:TieredStopAtLevel=1 -XX:ReservedCodeCacheSize=240m -XX:+UseSerialGC
"""


def text_table(path):
    return pd.read_csv(path, dtype=str, keep_default_na=False)


def with_partial_dates(folder):
    """A simulated study's person-level tables, with two in three of its dates cut short."""
    write_study(folder, Scenario(members=3000, areas=3, attributes=2))
    rng, tables = random.Random(1), {}
    for name in (table.removeprefix("raw.") for table in plan.person_level_inputs()):
        # Renamed, since simulated data may not be mixed with other data.
        tables[name] = text_table(folder / f"{name}.csv").replace("^SIM", "MEMBER-é", regex=True)
    for name, column in (("members", "birth_date"), ("events", "event_date")):
        tables[name][column] = [day[: rng.choice([4, 7, 10])] for day in tables[name][column]]
    return tables


@pytest.fixture(scope="module")
def inputs(tmp_path_factory):
    tables = with_partial_dates(tmp_path_factory.mktemp("simulated"))
    for path in (SHARED_DATA / "small-study").glob("*.csv"):
        tables[path.stem] = pd.concat([tables[path.stem], text_table(path)])
    folder = write_tables(tmp_path_factory.mktemp("inputs"), **tables)
    (folder / "popledger.yml").write_text(SETTINGS)
    return folder


@pytest.fixture(scope="module")
def on_spark(inputs, tmp_path_factory):
    out = tmp_path_factory.mktemp("spark") / "it's é"
    finished = popledger("run", inputs, "--out", out, "--engine", "spark")
    assert finished.returncode == 0, finished.stderr
    with warehouse.open_finished(out / warehouse.FILE_NAME) as connection:
        yield out, connection, finished.stdout + finished.stderr


@pytest.fixture(scope="module")
def on_duckdb(inputs):
    settings = {"rates": yaml.safe_load(SETTINGS)["rates"]}
    return built_from(inputs, *manifest.marts(), *plan.make().returning, settings=settings)


def left_in_spark(out, name):
    files = str(out / output_folder.SPARK / name / "*.parquet")
    return f"from read_parquet({warehouse.literal(files)})"


def test_counts_are_identical(on_spark, on_duckdb):
    assert warehouse.value(on_duckdb, "select sum(imputed) from marts.imputed_dates") > 3000
    for table in map(plan.relation, plan.make().returning):
        ours, theirs = (fetch_sorted(side, f"from {table}") for side in (on_spark[1], on_duckdb))
        assert len(theirs), table
        # Sums of fractions can differ in their last bits. Whole numbers are compared exactly.
        fractions = list(theirs.select_dtypes("float"))
        pd.testing.assert_frame_equal(ours[fractions], theirs[fractions], rtol=1e-12, obj=table)
        pd.testing.assert_frame_equal(
            ours.drop(columns=fractions), theirs.drop(columns=fractions), check_exact=True
        )


def test_marts_are_the_same(on_spark, on_duckdb):
    for name in manifest.marts().keys() - set(plan.make().staying):
        ours, theirs = (fetch_sorted(c, f"from marts.{name}") for c in (on_spark[1], on_duckdb))
        pd.testing.assert_frame_equal(ours, theirs, rtol=1e-9, check_dtype=False, obj=name)


def test_each_member_has_the_same_trajectories(on_spark, on_duckdb):
    pd.testing.assert_frame_equal(
        fetch_sorted(on_duckdb, left_in_spark(on_spark[0], "residence_trajectories")),
        fetch_sorted(on_duckdb, "from marts.residence_trajectories"),
    )


def test_the_small_studys_trajectories_are_the_expected_ones(on_spark):
    path = shared("small-study/expected/residence_trajectories.csv")
    expected = pd.read_csv(path, dtype={"member_id": str})
    query = left_in_spark(on_spark[0], "residence_trajectories") + " where member_id < 'M'"
    actual = on_spark[1].sql(query).df()[expected.columns].astype(expected.dtypes)
    key = ["member_id", "opening_year"]
    pd.testing.assert_frame_equal(
        actual.sort_values(key, ignore_index=True), expected.sort_values(key, ignore_index=True)
    )


def test_no_check_is_dropped(on_spark):
    made = {name for (name,) in on_spark[1].sql("select check_name from quality.checks").fetchall()}
    tests = {name for name, node in manifest.nodes().items() if node.kind == "test"}
    assert tests | {"every_event_has_a_member"} <= made
    assert "spells_never_overlap" in plan.make().spark_tests


def test_people_stay_in_spark_and_the_run_says_where(on_spark):
    out, connection, said = on_spark
    holders = connection.sql(
        "select table_schema || '.' || table_name from information_schema.columns "
        "where column_name in ('member_id', 'person_id')"
    ).fetchall()
    assert {warehouse.value(connection, f"select count(*) from {t}") for (t,) in holders} == {0}
    record = json.loads((out / "run.json").read_bytes())
    assert "residence_trajectories" not in record["skipped"]
    assert output_folder.SPARK in record["in_spark"]["residence_trajectories"]
    assert "residence_trajectories is in Spark" in said
    left = {path.name for path in out.iterdir()} - {*output_folder.OUTPUTS, ".popledger.lock"}
    assert (left, list(out.parent.iterdir())) == ({output_folder.SPARK}, [out])
    for path in [
        out / warehouse.FILE_NAME,
        out / output_folder.SPARK,
        *(out / output_folder.SPARK).rglob("*"),
    ]:
        assert os.name != "posix" or path.stat().st_mode & 0o077 == 0, path


def test_the_emptied_warehouse_is_still_under_disclosure_control(on_spark):
    assert Source(on_spark[1], threshold=10).confidential == set(plan.person_level_inputs())


def test_no_secret_is_written_or_shown(on_spark):
    out, _, said = on_spark
    assert "HUSH" not in said
    # In whole, since any four letters can turn up in a large file of packed numbers.
    files = [path for path in out.rglob("*") if path.is_file()]
    assert [path for path in files if re.search(b"HUSH-(token|key)", path.read_bytes())] == []
