"""Downloads with footnotes, with a user's additions, and in Nomis's other arrangements."""

import pytest

from inputs.official.official_files import AGES, AUTHORITIES, EVERYONE, mye2, people, write
from popledger.inputs.folder import survey
from popledger.inputs.official import labels, marks
from popledger.settings import Settings

SEXES = ("males", "females")
NOMIS = ["ONS Crown Copyright Reserved [from Nomis on 1 May 2024]"]
AGED = [*(f"Age {age}" for age in range(90)), "Aged 90+"]


def read(folder, rows_of):
    """The table, its years and its sum, from one sheet with a block for each sex."""
    found = survey(write(folder, {"a.csv": [r for s in SEXES for r in rows_of(s)]}), Settings({}))
    assert found.faults == []
    [source] = [source for source in found.sources if source.table != "area_names"]
    _, years, _, _, values, _ = source.rows.to_pydict().values()
    return source.table, set(years), sum(values)


def nomis(sex, *choices, title="Population estimates - local authority based"):
    return [
        *([title], NOMIS, *choices, ["date", 2019], ["gender", sex], []),
        ["row", "Area", *AGED],
        *([n, f"lad:{a} : Place", *[people(a, sex)] * 91] for n, a in enumerate(AUTHORITIES)),
    ]


@pytest.mark.parametrize(
    "line", [["Copied 3 March 2024"], ["Year", 2024], ["Census and health team"], ["not thousands"]]
)
def test_a_line_above_the_title_says_nothing_of_the_figures(tmp_path, line):
    found = read(tmp_path, lambda sex: [line, *mye2(sex)] if sex == "males" else mye2(sex))
    assert found == ("population", {2019}, EVERYONE)


@pytest.mark.parametrize(
    "edit",
    [
        lambda row: row[::-1],
        lambda row: [row[2], *row[:2], *row[3:]],
        lambda row: [*row, {"Code": "Remarks", "E06000001": "Total looks low"}.get(row[0], "")],
    ],
)
def test_columns_may_be_moved_or_added(tmp_path, edit):
    book = {sex: [edit(row) if len(row) > 1 else row for row in mye2(sex)] for sex in SEXES}
    found = survey(write(tmp_path, {"a.xlsx": book}), Settings({}))
    sheets = [source.rows for source in found.sources if source.table == "population"]
    assert sum(sum(rows["population"].to_pylist()) for rows in sheets) == EVERYONE


@pytest.mark.parametrize("mark", ["1", " 1", " (1)", "\u00b2", "*", "1,2", " (note 2)"])
def test_a_footnote_mark_is_not_an_age(mark):
    clean = ["Births", "Internal Migration Net", "Population mid-2019", "All ages", "90+"]
    marked = marks.without_marks([heading + mark for heading in clean])
    assert list(map(labels.facts, marked)) == list(map(labels.facts, clean))
    assert labels.year(f"2019{mark}") == 2019


@pytest.mark.parametrize("stem", ["males", "Deaths ", "age", "X", "Aged "])
def test_a_run_of_numbered_headings_is_of_ages(stem):
    headings = marks.without_marks([f"{stem}{age}" for age in AGES])
    assert [labels.facts(heading).ages for heading in headings] == [(age, age) for age in AGES]


@pytest.mark.parametrize(
    ("title", "expected"),
    [
        ("Population estimates for 2019 (000s)", ("population", {2019}, 1000 * EVERYONE)),
        ("Population on 2023 boundaries, 2019", ("population", {2019}, EVERYONE)),
        ("Population in 2019, rebased on Census 2021", ("population", {2019}, EVERYONE)),
    ],
)
def test_what_a_title_says(tmp_path, title, expected):
    assert read(tmp_path, lambda sex: [[title], [sex], *mye2(sex)[2:-2]]) == expected


def test_a_year_below_the_title_comes_before_one_above_it(tmp_path):
    top = [["Copy of March 2024"], ["Population by age and sex"], ["Figures for 2019"]]
    found = read(tmp_path, lambda sex: [*top, [sex], *mye2(sex)[2:-2]])
    assert found == ("population", {2019}, EVERYONE)


def test_nomis_areas_across_the_top_are_read_beside_their_country(tmp_path):
    def block(sex):
        header = ["Age", "Leeds", "York", "England"]
        return [*nomis(sex)[:5], header, *([age, 11, 22, 999] for age in AGED)]

    assert read(tmp_path, block) == ("population", {2019}, 2 * 91 * 33)


def test_nomis_deaths_of_all_causes(tmp_path):
    cause = ["cause of death", "A00-R99,U00-Y89 All causes, all ages"]
    title = "Mortality statistics - underlying cause, sex and age"
    found = read(tmp_path, lambda sex: nomis(sex, cause, title=title))
    assert found == ("deaths", {2019}, EVERYONE)


def test_a_nomis_table_of_some_residents_is_refused(tmp_path):
    rows = nomis("males", ["population", "All usual residents born abroad"])
    [fault] = survey(write(tmp_path, {"a.csv": rows}), Settings({})).faults
    assert "wrong table" in fault


def test_a_lookup_with_a_column_of_remarks(tmp_path):
    rows = [["LAD23CD", "ITL321CD", "Notes"], ["E06000001", "TLC11", "checked"]]
    [source] = survey(write(tmp_path, {"a.csv": rows}), Settings({})).sources
    assert source.rows["parent_code"].to_pylist() == ["TLC11"]
