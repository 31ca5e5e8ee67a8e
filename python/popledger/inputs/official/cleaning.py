"""Set figures aside until each person is counted once: no subtotal, repeat or other country."""

from collections import defaultdict
from functools import cache

from popledger.inputs.official import geography, totals
from popledger.inputs.official.labels import ALL_AGES, OPEN, Ages, age_label
from popledger.inputs.official.ledger import CELL, MISSING, Ledger
from popledger.inputs.official.rows import TOTAL_AREA
from popledger.settings.official import Country

_OTHER_COUNTRY = "another country"
_OLDEST = 130
# Councils that any list of Scottish or Northern Irish areas by name would hold.
_OUTSIDE = ("glasgow city", "city of edinburgh", "belfast")


def keep_country(ledger: Ledger, country: Country) -> None:
    areas = ledger.distinct("area", "area is not null")
    foreign = [(area,) for area in areas if not geography.lies_in(area, country)]
    ledger.set_aside_each(_OTHER_COUNTRY, "area", foreign)
    names = [area for area in areas if not geography.kind(area) and area != TOTAL_AREA]
    kinds = {name.partition(":")[0] for name in names if ":" in name}
    is_mixed = country != "united_kingdom" and any(n.lower().endswith(_OUTSIDE) for n in names)
    if len(kinds) > 1 or (is_mixed and country not in ("scotland", "northern_ireland")):
        ledger.faults.append(
            f"{ledger.file_name}: has areas of several kinds or countries by name alone, so they "
            "cannot be told apart. Download it again with area codes."
        )
    elif names:
        ledger.note(
            f"{len(names):,} areas, such as {names[0]!r}, have no ONS code, so they cannot be "
            "checked for overlaps or matched to other files. Download it with area codes."
        )


def drop_repeats(ledger: Ledger) -> None:
    # Comparing hashes first spares a file with no repeats the costly search for them.
    if ledger.query(f"select count(distinct hash({CELL})) = count(*) from kept") == [(True,)]:
        return
    ledger.query(
        f"create or replace table repeated as select {CELL}, min(rowid) as first, "
        "arg_min((sheet, source_row), value) as low, arg_max((sheet, source_row), value) as high, "
        "min(value) < max(value) as differs from cells where reason is null and value is not null "
        "group by all having count(*) > 1"
    )
    for low, high in ledger.query(
        "select distinct low, high from repeated where differs order by all limit 3"
    ):
        ledger.faults.append(
            f"{ledger.place(*low)}: has the same area, year, sex and age as {ledger.place(*high)}, "
            "but another figure. Keep one, or download the table with no further breakdown."
        )
    ledger.raise_faults()
    ledger.set_aside(
        "repeats another row of the file",
        f"({CELL}) in (select {CELL} from repeated) and rowid not in (select first from repeated)",
    )


def open_top_age(ledger: Ledger) -> None:
    """Many tables head their last age `90` and mean 90 and over."""
    if ledger.table == "life_tables":
        return
    by_year: dict[int, dict[Ages, float]] = defaultdict(dict)
    for year, first, last, people in ledger.query(
        "select year, age_from, age_to, sum(abs(value)) from kept where value is not null "
        "group by all"
    ):
        by_year[year][first, last] = people
    years_by_top: dict[int, list[int]] = defaultdict(list)
    for year, people in by_year.items():
        top = max(people)[0]
        is_open = any(last == OPEN and first > top - 5 for first, last in people)
        jumps = people.get((top, top), 0) > people.get((top - 1, top - 1), 0)
        if not is_open and (top >= 90 or (top == 85 and jumps)):
            years_by_top[top].append(year)
    for top, years in years_by_top.items():
        is_top = f"age_from = {top} and age_to = {top}"
        ledger.query(f"update cells set age_to = {OPEN} where {is_top} and year in ?", years)
        ledger.set_aside(MISSING, f"age_from > {top} and year in ?", years)


def keep_finest_ages(ledger: Ledger) -> None:
    dropped, partial = [], []
    for year, sex, measure, given in ledger.query(
        "select year, sex, measure, list((age_from, age_to)) from (select year, sex, measure, "
        "age_from, age_to from kept group by all having count(value) > 0) group by all order by all"
    ):
        bands = _finest(frozenset(given) - {ALL_AGES}) or [ALL_AGES]
        dropped += [(year, sex, measure, *band) for band in given if band not in bands]
        if _width(bands) <= _OLDEST and measure != "births" and ledger.table != "life_tables":
            partial.append((year, sex, measure, bands))
    ledger.set_aside_each(totals.AGE_TOTAL, "year, sex, measure, age_from, age_to", dropped)
    if partial:
        year, _, _, bands = partial[0]
        ledger.note(
            f"does not hold every age. For {year} it has {len(bands)} ages or bands, from "
            f"{age_label(bands[0])} to {age_label(bands[-1])}, so its sums are not of everyone."
        )
    totals.check_ages(ledger, [entry[:3] for entry in partial])


def _width(bands: list[Ages]) -> int:
    return sum(min(last, _OLDEST) - first + 1 for first, last in bands)


@cache
def _finest(bands: frozenset[Ages]) -> list[Ages]:
    """The bands that cover the most ages without overlap, and of those the narrowest."""
    best: dict[int, tuple[int, int, list[Ages]]] = {-1: (0, 0, [])}
    for band in sorted(bands, key=lambda band: band[::-1]):
        width, count, before = max(found for end, found in best.items() if end < band[0])
        longer = (width + _width([band]), count + 1, [*before, band])
        best[band[1]] = max(longer, best.get(band[1], longer))
    return max(best.values())[2]


def keep_lowest_areas(ledger: Ledger) -> None:
    ledger.set_aside(totals.AREA_TOTAL, "area is null or area = ?", TOTAL_AREA)
    old, larger = [], []
    for year, listed in ledger.query(
        "select year, list(distinct area) from kept where value is not null group by all"
    ):
        areas = set(listed)
        replaced = geography.superseded(areas, areas)
        holding = geography.holders(areas - replaced, areas - replaced)
        if {geography.WITH_ELSEWHERE, "K04000001"} <= areas:
            holding.add(geography.WITH_ELSEWHERE)
        old += [(year, area) for area in replaced]
        larger += [(year, area) for area in holding]
    ledger.set_aside_each(
        "on boundaries that the file also gives a later form of", "year, area", old
    )
    ledger.set_aside_each(totals.AREA_TOTAL, "year, area", larger)
    totals.check_areas(ledger)


def keep_flows_or_net(ledger: Ledger) -> None:
    """Moves in and out say more than their net, but only if both are given and they make it."""
    key = "area, year, sex, age_from, age_to"
    for move in ("internal", "international"):
        into, out, net = (
            f"max(value) filter (measure = '{move}_{way}')" for way in ("in", "out", "net")
        )
        ledger.query(
            f"create or replace table nets as select {key}, abs({into} - {out} - {net}) as gap, "
            "min(sheet) as sheet, min(source_row) as source_row from kept "
            f"where starts_with(measure, '{move}_') group by all "
            f"having {net} is not null and coalesce(gap > 0.5, true)"
        )
        has_nets = ledger.query("select count(*) > 0 from nets") == [(True,)]
        by_net = f"({key}) in (select {key} from nets)" if has_nets else "false"
        flows = f"measure in ('{move}_in', '{move}_out')"
        ledger.set_aside("a flow whose net is used", f"{flows} and {by_net}")
        ledger.set_aside(
            "the net of flows that are used", f"measure = '{move}_net' and not {by_net}"
        )
        [(count, place)] = ledger.query(
            "select count(*), min((sheet, source_row)) from nets where gap > 0.5"
        )
        if count:
            ledger.notes.append(
                f"{ledger.place(*place)}: {move} moves in less moves out is not the net given "
                f"({count:,} such cases). The net was used."
            )


def drop_missing(ledger: Ledger) -> None:
    # An age that a year does not use, such as 90+ where 85+ is given, leaves no gap.
    slot = "year, sex, measure, age_from, age_to"
    unused = f"({slot}) in (select {slot} from kept group by all having count(value) = 0)"
    if not ledger.has("reason is null and value is null"):
        return
    ledger.set_aside(MISSING, f"value is null and age_to > age_from and {unused}")
    [(count, place)] = ledger.query(
        "select count(*), min((sheet, source_row)) from kept where value is null"
    )
    if count:
        ledger.set_aside(MISSING, "value is null")
        ledger.notes.append(
            f"{ledger.place(*place)}: a figure is blank or marked as missing ({count:,} in all). "
            "These are left out, not taken as zero, so sums over them fall short."
        )
