import shutil

import pytest

from popledger.errors import InputError
from popledger.simulate import Scenario, write_study
from support import built, built_from, write_tables

CENSUS = "area_code,census_year,sex,age,estimated\n"


def faults(**arguments):
    with pytest.raises(InputError) as raised:
        built(**arguments)
    return raised.value.faults


@pytest.mark.parametrize(
    ("label", "ages"),
    [
        ("7", (7, 7)),
        ("20-24", (20, 24)),
        ("20 to 24", (20, 24)),
        ("90+", (90, None)),
        ("Under 20", (0, 19)),
        ("40 and over", (40, None)),
    ],
)
def test_age_labels(label, ages):
    connection = built(registered_births=f"year,age,births\n2000,{label},1\n")
    assert connection.sql("select age_from, age_to from raw.registered_births").fetchall() == [ages]


def test_faults_are_reported_together_with_file_row_and_column():
    found = faults(
        census=CENSUS + "A,2011,male,0-4,1\nA,2011,other,5-9,-1\n",
        births_by_sex="year,sex,births\n2000.5,male,1\n",
    )
    assert sorted(fault.split(":")[0] for fault in found) == [
        "births_by_sex.csv, row 2, column year",
        "census.csv, row 3, column estimated",
        "census.csv, row 3, column sex",
    ]


def test_equal_rows_count_once_and_unequal_ones_are_refused():
    connection = built(census=CENSUS + "A,2011,male,0-4,1\nA,2011,male,0 to 4,1\n")
    assert connection.sql("select sum(estimated) from raw.census").fetchall() == [(1,)]
    [fault] = faults(census=CENSUS + "A,2011,male,0-4,1\nA,2011,male,0-4,2\n")
    assert "row 3" in fault
    assert "row 2" in fault


@pytest.mark.parametrize(
    ("rows", "cause"),
    [("A,2011,male,0-4,5\nA,2011,male,3,1\n", "overlaps"), ("A,2011,male,16-24,5\n", "crosses")],
)
def test_ages_that_would_be_miscounted_are_refused(rows, cause):
    [fault] = faults(census=CENSUS + rows)
    assert cause in fault


@pytest.mark.parametrize(
    ("years", "cause"), [((1991, 2002), "not a census year"), ((1981, 2001), "no census between")]
)
def test_censuses_need_days_and_no_gaps(years, cause):
    [fault] = faults(census_records="member_id,census_year\n" + "".join(f"1,{y}\n" for y in years))
    assert cause in fault


def test_simulated_and_real_data_never_mix(tmp_path):
    study, real = tmp_path / "study", tmp_path / "real"
    write_study(study, Scenario(members=200, areas=1))
    write_tables(real, census=CENSUS + "E06000023,2011,male,0-4,1\n")
    shutil.copy(study / "members.csv", real)
    write_tables(study, target_sex_ratios="census_year,age,sex_ratio\n2011,20-24,101\n")
    for folder in (real, study):
        with pytest.raises(InputError, match="mixes simulated data"):
            built_from(folder)


@pytest.mark.parametrize("real", ["17", "SIM", "SIM1x", "SIMPSON", "Z17"])
def test_one_real_member_among_simulated_ones_is_a_mixture(real):
    ids = ["SIM001", real, "SIM002"]
    rows = "".join(f"{member},male,1950-01-01\n" for member in ids)
    with pytest.raises(InputError, match="mixes simulated data"):
        built(members="member_id,sex,birth_date\n" + rows)
