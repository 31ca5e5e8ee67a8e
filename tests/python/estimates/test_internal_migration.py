import pytest

from estimate_tables import components, men, population
from support import built

# By person: the two areas, and any special population at the second date.
PEOPLE = {
    "mover": ("A", "B", ""),
    "stayer": ("A", "A", ""),
    "lagging": ("B", "A", ""),
    "jailed": ("A", "B", "prisoners"),
    "student": ("A", "A", ""),
    "from_scotland": ("UK", "A", ""),
    "arrival": (None, "B", ""),
}


def registers(opening, closing="2021-06-30"):
    rows = [
        f"{person},{day},{area},male,2019-06-30,{special}\n"
        for person, (first, second, group) in PEOPLE.items()
        for day, area, special in ((opening, first, ""), (closing, second, group))
        if area
    ]
    return {
        "address_stocks": "person_id,stock_date,area_code,sex,birth_date,special_population\n"
        + "".join(rows),
        "student_addresses": f"person_id,stock_date,area_code\nstudent,{closing},B\n",
        "census_links": "person_id,census_year,area_code\nlagging,2021,A\nmover,2021,A\n",
    }


def test_moves_leave_out_special_populations_and_lagging():
    connection = built("internal_migration", **registers("2021-03-21"))
    assert connection.sql(
        "select origin_code, destination_code, age, moves, lagged_moves, special_moves "
        "from marts.origin_destination where period = 'census_to_mid_year' order by all"
    ).fetchall() == [("A", "B", 2, 2, 0, 1), ("B", "A", 2, 0, 1, 0), ("UK", "A", 2, 1, 0, 0)]
    assert connection.sql(
        "select area_code, net_moves from marts.internal_migration order by all"
    ).fetchall() == [("A", -1), ("B", 2), ("UK", -1)]


@pytest.mark.parametrize(("given", "aged_two"), [({}, 21), ({"internal_net": [7] * 4}, 27)])
def test_moves_enter_the_chain_unless_the_components_have_their_own(given, aged_two):
    connection = built(
        "mid_year_estimates",
        population=population(("B", 2020)),
        components=components(("B", 2021), **given),
        **registers("2020-07-31", "2021-07-31"),
    )
    assert men(connection, 2021, area="B")[2] == aged_two
