"""A user's own mart is released only if it can be shown to be public."""

from dataclasses import replace

import pytest

from popledger.dbt_project import code_reads, manifest
from popledger.publish import lineage
from popledger.publish.release import NO_RULE, PERSON_LEVEL, UNTRACED, release
from popledger.settings import Settings
from support import built, write_released

CENSUS = '"warehouse"."raw"."census"'
PYTHON = "import pandas as pd\n\ndef model(dbt, session):\n    {}\n"
# Each mart's code, and why it is withheld. All declare the census as their only source.
MARTS = {
    "plain": (f"select count(*) from {CENSUS}", None),
    "undeclared_but_public": ("from raw.population, range(3), seeds.census_days", None),
    "named_like_people": (f"with members as (from {CENSUS}) from members -- raw.members", None),
    "recursive": ("with recursive n as (select 1 union all from n) select 'raw.members'", None),
    "literal": ("select birth_date as born from raw.members", NO_RULE),
    "beside_a_ref": (f'select (select max(birth_date) from RAW."Members") from {CENSUS}', NO_RULE),
    "in_a_step": ("with members as (from warehouse.raw.members) from members", NO_RULE),
    "through_a_model": ("from intermediate.int_own", NO_RULE),
    "from_an_exact_mart": ("from marts.trajectory_totals", NO_RULE),
    "summarised": ("from (summarize raw.members)", NO_RULE),
    "the_loaders_counts": ("from meta.input_rows", NO_RULE),
    "the_checks": ("from quality.checks", UNTRACED),
    "a_file": ("from read_csv('members.csv')", UNTRACED),
    "a_bare_file": ("from 'raw.census'", UNTRACED),
    "a_step_out_of_sight": ("from (with m as (select 1) from m), m", UNTRACED),
    "a_step_named_for_a_table": ("with members as (from members) from members", UNTRACED),
    "by_name": ("from query_table('raw.' || 'members')", UNTRACED),
    "another_database": ("from other.raw.census", UNTRACED),
    "not_one_query": ("create table x as from raw.members", UNTRACED),
    "python_plain": (PYTHON.format('return dbt.source("raw", "census").df().head()'), None),
    "python_session": (PYTHON.format('return session.sql("from raw.members")'), UNTRACED),
}


@pytest.fixture
def add_marts(monkeypatch):
    nodes = dict(manifest.nodes())
    # With no YAML.
    bare = replace(nodes["official_population"], description="", columns={}, meta={}, parents=[])

    def add(name, code, schema="marts", **fields):
        language = "python" if "def model" in code else "sql"
        nodes[name] = replace(
            bare,
            name=name,
            schema=schema,
            language=language,
            code=code,
            reads=code_reads.of_model(language, code),
            **{"sources": ["raw.census"]} | fields,
        )

    monkeypatch.setattr(manifest, "nodes", lambda: nodes)
    yield add
    lineage.parents_of.cache_clear()
    lineage.inputs_of.cache_clear()


@pytest.mark.parametrize("enabled", [True, False])
def test_only_marts_that_read_nothing_but_public_inputs_leave(add_marts, enabled, tmp_path):
    connection = built(members="member_id,sex,birth_date\n1,male,1970-01-01\n")
    add_marts("int_own", "from raw.members", "intermediate")
    add_marts("own_source", 'from "warehouse"."mine"."people"', sources=["mine.people"])
    add_marts("hooked", f"from {CENSUS}", has_hooks=True)
    add_marts("with_ids", f"from {CENSUS}")
    for name, (code, _) in MARTS.items():
        add_marts(name, code)
    connection.execute("create schema marts; create table marts.with_ids as select 1 as Member_ID")
    for name in [*MARTS, "own_source", "hooked"]:
        connection.execute(f"create table marts.{name} as select 3 as people")

    released = release(connection, Settings({"disclosure": {"enabled": enabled}}))
    others = {"own_source": UNTRACED, "hooked": UNTRACED, "with_ids": PERSON_LEVEL}
    assert released.withheld == {name: why for name, (_, why) in MARTS.items() if why} | others
    write_released(tmp_path / "tables", released)
    assert (tmp_path / "tables" / "plain.csv").read_text().splitlines()[1].startswith("3")


def test_a_mart_of_any_name_and_types_is_written(add_marts, tmp_path):
    connection = built(area_names="area_code,area_name\nA,Aville\n")
    add_marts("T1", f"from {CENSUS}")
    connection.execute("""
        create schema marts; create table marts.T1 as
        select 1.5 as "a, ""b"" ", 2::hugeint as total, [1, 2] as ages, {'a': 1} as parts,
            date '2021-03-21' as day, interval 1 day as gap, null as nothing, 1 / 0 as "Total ",
            'x'::enum('x') as kind, now() as made, uuid() as id, 3::utinyint as few""")
    write_released(tmp_path / "tables", release(connection, Settings()))
    heading, row = (tmp_path / "tables" / "T1.csv").read_text().splitlines()
    assert heading.startswith('"a, ""b"" ",total,ages')
    assert row.startswith("""1.5,2,"[1, 2]",{'a': 1},2021-03-21,1 day,,inf,x,""")


@pytest.mark.parametrize(
    ("body", "is_traced"),
    [
        ('dbt.config(materialized="table"); return dbt.ref("a")', True),
        ('a = dbt.ref("a"); return a.filter("age > 3").to_arrow_table()', True),
        ('return dbt.ref("a").filter("age in (select 1 from raw.members)").df()', False),
        ('a = dbt.ref("a"); return a.query("a", "from raw.members")', False),
        ('return pd.read_csv("members.csv")', False),
        ('return pd.DataFrame(open("members.csv"))', False),
        ('import duckdb; return duckdb.sql("from raw.members")', False),
        ('from pandas import read_stata as f; return f("members.dta")', False),
        ('get = dbt.source; return get("raw", "members")', False),
    ],
)
def test_a_python_model_is_traced_only_if_it_keeps_to_its_refs(body, is_traced):
    assert code_reads.python_keeps_to_its_refs(PYTHON.format(body)) == is_traced
