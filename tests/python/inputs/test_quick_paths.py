"""The loader takes short cuts for plain values, few spellings and small folders. None may show."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from popledger import warehouse
from popledger.errors import InputError
from popledger.inputs import folder, specification
from popledger.inputs.values import numbers, plain
from popledger.settings import Settings
from support import built, built_from, write_tables

HEADER = "area_code,year,sex,age,population\n"
# Either side of the number of spellings at which a search gives way to a join.
FEW_AND_MANY = pytest.mark.parametrize("areas", [3, 400])


def population(figures):
    return HEADER + "".join(f"A{n},2011,male,7,{figure}\n" for n, figure in enumerate(figures))


def figures_of(connection):
    return [
        figure for (figure,) in connection.sql("select population from raw.population").fetchall()
    ]


@FEW_AND_MANY
def test_odd_spellings_keep_their_rows_and_order(areas):
    spelt = [f'"{n + 1},000"' if n % 3 else n for n in range(areas)]
    loaded = built(population=population(spelt) + 'A0,2011,Persons,7,"9,999"\n')
    assert figures_of(loaded) == [1000 * (n + 1) if n % 3 else n for n in range(areas)]


@FEW_AND_MANY
def test_a_bad_value_among_odd_spellings_is_placed(areas):
    with pytest.raises(InputError, match=f"row {areas + 2}, column population: 'some' is not"):
        built(population=population([*(f'"{n + 1},000"' for n in range(areas)), "some"]))


@given(st.lists(st.from_regex(r"[0-9]{1,5}(\.[0-9]{1,17})?", fullmatch=True), min_size=1))
def test_a_plain_number_has_one_meaning_and_sql_finds_it(texts):
    [column] = [c for c in specification.tables()["population"].columns if c.kind == "number"]
    cast = plain.plain(column, "text", "VARCHAR")
    query = f"select text, {cast.values[0]} from unnest(?) as given(text) where {cast.condition}"
    with warehouse.connect(":memory:") as connection:
        for text, number in connection.execute(query, [texts]).fetchall():
            assert numbers.read_numbers([text], column, ",") == {text: (number,)}


def test_a_plain_decimal_shows_the_mark_of_its_column():
    text = population(["0.25", "1.234"]).replace(",", ";")
    assert figures_of(built(population=text)) == [0.25, 1.234]
    with pytest.raises(InputError, match="mixes decimal points and decimal commas"):
        built(population=text + "B1;2011;male;7;2,5\n")


@pytest.mark.parametrize("saved", ["999", "999.0", "0999"])
def test_a_missing_marker_is_never_a_figure(saved):
    with pytest.raises(InputError, match=r"row 3, column population: .* marks a missing value"):
        built(population=population([1.5, saved]), settings={"files": {"missing_markers": ["999"]}})


@pytest.mark.parametrize("spelt", ["99.9", " 99.9"])
def test_a_negative_marker_does_not_hide_the_positive_figure(spelt):
    settings = {"files": {"missing_markers": ["-99.9"]}}
    assert figures_of(built(population=population([spelt]), settings=settings)) == [99.9]


@pytest.mark.parametrize("ending", ["", "\n\nSource: ONS\n", ",,,,\n"])
def test_a_streamed_file_gives_the_same_rows_as_one_held_in_memory(tmp_path, ending):
    write_tables(tmp_path, population=population(["1", '"1,234"', "2.5"]) + ending)
    held = built_from(tmp_path).sql("from raw.population").fetchall()
    assert len(held) == 3
    # A large neighbour, which takes no room on the disk.
    with (tmp_path / ".large").open("wb") as file:
        file.truncate(30_000_000)
    with warehouse.within(warehouse.Limits(memory_bytes=100_000_000)):
        [source] = folder.survey(tmp_path, Settings()).sources
        assert isinstance(source.rows, str) == (not ending)
        assert built_from(tmp_path).sql("from raw.population").fetchall() == held
