"""Users' own suites: they run, bad ones are explained, and members stay out of messages."""

import pytest
import yaml

from popledger import warehouse
from popledger.errors import InputError
from popledger.quality import own_checks, own_suites

BETWEEN = "expect_column_values_to_be_between"


@pytest.fixture
def run(tmp_path):
    path = tmp_path / warehouse.FILE_NAME
    with warehouse.create(path) as connection:
        connection.execute(
            "create schema raw;"
            "create table raw.members as select 'SECRET' || range as member_id, range as n, "
            "date '1950-01-01' + range::integer as birth_date from range(25);"
            "create table raw.census as select 'E1' as area_code, 5 as n"
        )
    (tmp_path / "expectations").mkdir()

    def run(text, name="mine.yml"):
        (tmp_path / "expectations" / name).write_bytes(
            text if isinstance(text, bytes) else text.encode()
        )
        return own_checks.run(path, own_suites.read(tmp_path), "marts")

    return run


def suite(query="from raw.members", **changes):
    check = {
        "name": "mine",
        "severity": "warning",
        "message": "Too {{ big }}.",
        "type": BETWEEN,
        "kwargs": {"column": "n", "max_value": 2},
    }
    return yaml.safe_dump({"batches": [{"query": query, "expectations": [check | changes]}]})


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_failing_rows_of_official_tables_are_quoted(run, encoding):
    query = "with a as (from raw.census) select area_code, sum(n) as n from a group by 1;"
    [found] = run(suite(query).encode(encoding))
    assert str(found) == "Too {{ big }}. [mine, 1 case: area_code E1, n 5]"


@pytest.mark.parametrize(
    "query",
    [
        "from raw.members",
        "from warehouse.RAW.Members",
        "from query_table('raw.members')",
        "with census as (from raw.members) from census",
        "select n, (select min(member_id) from raw.members) as id from raw.census",
    ],
)
def test_rows_that_may_come_from_members_are_only_counted(run, query):
    [found] = run(suite(query))
    assert found.failures > 0
    assert found.examples == ""


def test_long_results_are_checked_in_pieces(run, monkeypatch):
    monkeypatch.setattr(own_checks, "ROWS_AT_ONCE", 10)
    assert run(suite())[0].failures == 22
    with pytest.raises(InputError, match="needs all its rows at once"):
        run(suite(type="expect_column_values_to_be_unique", kwargs={"column": "n"}))


def test_dates_and_empty_results_can_be_checked(run):
    kwargs = yaml.safe_load("{column: birth_date, min_value: 1950-01-03}")
    assert run(suite(kwargs=kwargs))[0].failures == 2
    nothing = "from raw.members where false"
    assert run(suite(nothing))[0].failures == 0
    some = suite(nothing, type="expect_table_row_count_to_be_between", kwargs={"min_value": 1})
    assert run(some)[0].failures == 1


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "must hold `batches:`"),
        ("batches: [", "line 1: is not valid YAML"),
        (b"# caf\xe9\n", "is not YAML in UTF-8"),
        (suite() + suite(), "repeats batches"),
        (suite(severity="fatal"), "batches 1 expectations 1 severity"),
        (suite(sevrity="error"), "sevrity: is not a known key"),
        (suite(name="most_members_are_traced"), "another check has this name"),
        (suite(type="expect_miracles"), "refuses expect_miracles"),
        (suite(kwargs={"column": "n", "most": 2}), f"refuses {BETWEEN}"),
        (suite(kwargs={"column": "m", "max_value": 2}), "gives no column m"),
        (suite(kwargs={"column": "member_id", "max_value": 2}), "could not apply"),
        (suite("selec 1"), "not valid SQL"),
        (suite("delete from raw.members"), "must be one SELECT"),
        (suite("select 1 as n; drop table raw.members"), "must be one SELECT"),
        (suite("from raw.membrs"), "membrs"),
        (suite("select n, n from raw.members"), "the same name"),
        (suite("from read_csv('members.csv')"), "Permission Error"),
        (suite("select member_id::integer as n from raw.members"), "withheld"),
    ],
    ids=lambda value: value if isinstance(value, str) and "\n" not in value else "",
)
def test_a_bad_suite_is_named_with_its_cause(run, capfd, text, cause):
    with pytest.raises(InputError) as raised:
        run(text)
    assert raised.value.faults[0].startswith("expectations/mine.yml")
    assert cause in str(raised.value)
    assert "SECRET" not in str(raised.value) + "".join(capfd.readouterr())


def test_a_file_that_would_not_be_run_is_refused(run):
    with pytest.raises(InputError, match=r"mine\.yml\.txt: would not be run"):
        run(suite(), "mine.yml.txt")
