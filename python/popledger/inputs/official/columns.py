"""Decide what each column of a table holds: labels, figures, or a further breakdown."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from popledger.inputs.official import geography, labels
from popledger.inputs.official.blocks import NUMBER, Block
from popledger.inputs.official.context import Context
from popledger.inputs.official.labels import Facts

DATE = re.compile(r"\d{4}-\d\d-\d\d.*|\d\d?/\d\d?/\d{2,4}|\d\d?-[a-z]{3}|[a-z]{3}-\d\d", re.I)
_MOST_CATEGORIES = 60
_BREAKDOWN = re.compile(r"\(\d+ categories\)$|^c(\d{4})? .* name$")
_MEASURE_HEADING = re.compile(r"component( of change)?|measure( name)?|variable")
# Where a breakdown has no total, the one category that is wanted.
_WANTED = {"parent": "mother", "measures": "20100", "measures name": "value"}

Columns = Sequence[Sequence[str]]


@dataclass
class Layout:
    # The column that labels each dimension: area, name, year, sex, age or measure.
    dimensions: dict[str, int] = field(default_factory=dict)
    figures: dict[int, Facts] = field(default_factory=dict)
    # For each further breakdown, the labels of the rows to keep.
    filters: dict[int, set[str]] = field(default_factory=dict)
    # Columns of numbers whose headings are not understood.
    unread: list[int] = field(default_factory=list)


def read_layout(block: Block, columns: Columns, context: Context) -> Layout:
    layout = Layout()
    names = [labels.plain(" ".join(tiers)) for tiers in block.headings]
    kinds = [labels.heading(tiers[-1]) if tiers else None for tiers in block.headings]
    for dimension in ("year", "sex", "age"):
        if found := [column for column, kind in enumerate(kinds) if kind == dimension]:
            layout.dimensions[dimension] = max(
                found, key=lambda c: _wordiness(names[c], columns[c])
            )
    _find_areas(layout, names, kinds, columns)
    for column, tiers in enumerate(block.headings):
        if not tiers or kinds[column] or column in layout.dimensions.values():
            continue
        if (said := _heading_facts(tiers)) and names[column] != "measures":
            layout.figures[column] = said
        else:
            _read_other(layout, context, column, names[column], columns)
    if context.is_nomis and "area" not in layout.dimensions and not context.facts.area:
        # Nomis puts areas across the top by name.
        for column in layout.unread:
            name, *rest = block.headings[column]
            if said := _heading_facts(rest):
                layout.figures[column] = said.over(Facts(area=name))
        layout.unread = []
    return layout


def _heading_facts(tiers: list[str]) -> Facts | None:
    found = Facts()
    for text in tiers:
        if (said := labels.facts(text)) is None:
            return None
        found = said.over(found)
    return found


def _wordiness(name: str, cells: Sequence[str]) -> tuple[bool, bool, bool]:
    """Labels are surer than codes, which differ from table to table."""
    has_words = not all(cell.isdigit() for cell in set(cells))
    return name.endswith((" name", " label")), not name.endswith(" code"), has_words


def _find_areas(
    layout: Layout, names: list[str], kinds: list[str | None], columns: Columns
) -> None:
    def is_coded(column: int) -> bool:
        sample = columns[column][:: max(1, len(columns[column]) // 50)]
        return sum(bool(geography.CODE.match(c.upper())) for c in sample) > len(sample) / 2

    def variety(column: int) -> int:
        return len(set(columns[column]))

    headed = [c for c, kind in enumerate(kinds) if kind == "area" and "type" not in names[c]]
    coded = [c for c in range(len(names)) if (c in headed or c < 3) and is_coded(c)]
    coded = coded or [c for c in headed if re.search(r"code|cd$|mnemonic", names[c])]
    named = [c for c in headed if c not in coded and not NUMBER.fullmatch(columns[c][0])]
    if not coded and not named:
        return
    area = layout.dimensions["area"] = max(coded or named, key=variety)
    if named := [column for column in named if variety(column) >= 0.9 * variety(area)]:
        layout.dimensions["name"] = min(
            named, key=lambda c: (not re.search("name|nm$", names[c]), abs(c - area))
        )


def _read_other(layout: Layout, context: Context, column: int, name: str, columns: Columns) -> None:
    values = set(columns[column])
    few = values if len(values) <= _MOST_CATEGORIES else set()
    totals = {value for value in few if labels.TOTAL.match(labels.plain(value))}
    if name in _WANTED:
        layout.filters[column] = {v for v in values if labels.plain(v) == _WANTED[name]}
    elif _MEASURE_HEADING.fullmatch(name) and any(map(measure_in, few)):
        layout.dimensions["measure"] = column
    elif totals and (totals == values or _labels_repeat(layout, columns)):
        layout.filters[column] = totals
        context.totalled.append(name)
    elif any(map(NUMBER.fullmatch, values)) and not _BREAKDOWN.search(name):
        layout.unread.append(column)
    elif name == "measure name" and few:
        context.topics.append(min(few))
    elif labels.TOPIC.search(name) or _BREAKDOWN.search(name):
        context.topics.append(name)


def _labels_repeat(layout: Layout, columns: Columns) -> bool:
    """A breakdown gives each area, year, sex and age several rows. A column of remarks does not."""
    rows = zip(*(columns[column] for column in layout.dimensions.values()), strict=True)
    return len(set(rows)) < len(columns[0])


def measure_in(label: str) -> str | None:
    said = labels.facts(label)
    return said.measure if said else None
