"""Published lookups give the totals that the workbooks themselves print."""

import shutil

import pytest

from support import built_from, shared

UPPER_TIER = (
    "Lower_Tier_Local_Authority_to_Upper_Tier_Local_Authority_(December_2022)"
    "_Lookup_in_England_and_Wales.csv"
)


def totals(folder, year, *names):
    for name in names:
        shutil.copy(shared(f"ons/{name}"), folder)
    rows = built_from(folder, "area_totals").sql(
        f"select area_code, sum(population) from marts.area_totals where year = {year} group by 1"
    )
    return dict(rows.fetchall())


def test_unitary_authorities_are_upper_tier_areas_too(tmp_path):
    found = totals(tmp_path, 2021, "ukpopestimatesmid2021on2021geographyfinal.xls", UPPER_TIER)
    assert len(found) == 174
    assert sum(found.values()) == pytest.approx(59_641_829)


def test_a_county_counts_in_one_region(tmp_path):
    workbook = "ukpopestimatesmid2020on2021geography.xls"
    lookups = ("uk_local_authorities_current.csv", "lad_code_changes.csv")
    found = totals(tmp_path, 2020, workbook, *lookups)
    assert (found["E12000003"], found["E12000005"]) == (5_526_350, 5_961_929)
