"""The lines that close a run."""

import itertools
import tarfile

import pytest

import estimate_tables
from popledger import warehouse
from popledger.dbt_project import layout, manifest
from popledger.results.downloads import for_run, most_useful
from popledger.results.headlines import headlines
from support import built

RELEASED_RUN = layout.ROOT / "tests" / "python" / "promises" / "0.1.0" / "run.tar.xz"


def test_an_earlier_releases_adjustment_of_the_base_census_is_not_repeated(tmp_path):
    with tarfile.open(RELEASED_RUN) as archive:
        archive.extractall(tmp_path, filter="data")
    with warehouse.connect(tmp_path / "run" / warehouse.FILE_NAME) as connection:
        assert any("national adjustment" in line for line in headlines(connection))
        base = warehouse.value(
            connection, "select census_year from marts.attrition_chain where closes_base_decade"
        )
        connection.execute("delete from marts.adjustment_totals where census_year > ?", [base])
        [line] = [line for line in headlines(connection) if "adjustment" in line]
    assert line.startswith(f"{base} Census: no adjustment. It closes the base decade")


def test_a_figure_is_said_to_follow_a_gap_only_if_it_does():
    whole = estimate_tables.components(
        ("A", 2020), ("A", 2021), internal_net=(0, 0, 0, 0), international_net=(0, 0, 0, 0)
    )
    gapped = whole.query("not (year == 2020 and component == 'deaths')")
    said = []
    for components in (whole, gapped):
        connection = built(
            *manifest.marts(),
            population=estimate_tables.population(("A", 2019)),
            components=components,
        )
        said += [line for line in headlines(connection) if "rolled forward" in line]
    assert said[0] == "Mid-2021 rolled forward: 224 people in area A."
    assert said[1].endswith("This follows a gap in the components of change.")


def test_areas_that_cannot_be_rolled_forward_are_counted():
    connection = built(
        *manifest.marts(),
        population=estimate_tables.population(("A", 2019), ("B", 2019)),
        components=estimate_tables.components(("A", 2020)),
    )
    [line] = [line for line in headlines(connection) if "rolled forward" in line]
    assert line.endswith("in area A. It leaves out 1 more, for want of components or a base.")


@pytest.mark.parametrize(
    ("supplied", "first"),
    [
        ({"population", "component_totals"}, "A census table"),
        ({"census", "population", "component_totals"}, "The last mid-year workbook"),
        ({"members", "census"}, "Census counts from before"),
    ],
)
def test_the_most_useful_download_comes_first(supplied, first):
    assert most_useful(supplied, {"reconciliation"})[0].name.startswith(first)


@pytest.mark.parametrize(("country", "is_here"), [("scotland", True), ("england_and_wales", False)])
def test_the_workbook_before_a_census_is_not_asked_for_twice(country, is_here):
    connection = built(
        *manifest.marts(),
        settings={"official": {"country": country}},
        population=estimate_tables.population(("A", 2021)),
        component_totals="area_code,year,component,value\nA,2021,births,10\n",
    )
    names = [download.name for download in for_run(connection, {"reconciliation"})]
    assert ("The last mid-year workbook before the census" not in names) == is_here


def test_what_is_missing_takes_three_lines_at_most():
    inputs = ["census", "members", "components", "deaths", "births_by_sex", "other_populations"]
    for chosen in itertools.product([False, True], repeat=len(inputs)):
        wanted = most_useful(set(itertools.compress(inputs, chosen)), {"reconciliation"})
        assert 1 <= len(wanted) <= 3
        assert max(len(download.sentence) for download in wanted) <= 96
