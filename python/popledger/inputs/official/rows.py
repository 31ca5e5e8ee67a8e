"""What the labels of each row say: its area, year, sex, age and measure."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any

from popledger.inputs.official import labels
from popledger.inputs.official.blocks import Block
from popledger.inputs.official.columns import DATE, Columns, Layout, measure_in
from popledger.inputs.official.context import Context
from popledger.inputs.official.labels import ALL_AGES, OPEN, Ages, Facts

TOTAL_AREA = "Total"
UNLABELLED = "its label is not an area, year, sex or age"
_BREAKDOWN = "a part of a further breakdown"
_FIELDS = {"area": "area", "year": "year", "sex": "sex", "age": "ages", "measure": "measure"}


@dataclass
class Body:
    """The rows that hold figures."""

    numbers: list[int] = field(default_factory=list)
    # What the last line such as `ALL MALES` above each row says.
    sections: list[Facts] = field(default_factory=list)
    columns: Columns = ()
    in_thousands: bool = False


def read_body(block: Block) -> Body:
    body, section, kept = Body(), Facts(), []
    for index in block.body:
        row = block.sheet.rows[index]
        filled = len(row) - row.count("")
        if filled == 1:
            text = max(row)
            if (said := labels.facts(text)) and not said.ages:
                section = said.over(section)
                body.in_thousands |= "thousands" in text.lower()
        elif filled:
            kept.append(row)
            body.numbers.append(index + 1)
            body.sections.append(section)
    body.columns = list(zip(*kept, strict=True))
    return body


def read_labels(
    block: Block, body: Body, layout: Layout, context: Context, female_code: int
) -> tuple[dict[str, list[Any]], list[str | None]]:
    """Each fact that varies by row, and for each row the reason, if any, to set it aside."""
    said: dict[str, list[Any]] = {}
    reasons: list[str | None] = [None] * len(body.numbers)
    for column, wanted in layout.filters.items():
        cells = body.columns[column]
        reasons = [r if c in wanted else _BREAKDOWN for r, c in zip(reasons, cells, strict=True)]
    for dimension, name in _FIELDS.items():
        if dimension not in layout.dimensions:
            if any(getattr(section, name) for section in set(body.sections)):
                said[name] = [getattr(section, name) for section in body.sections]
            continue
        column = layout.dimensions[dimension]
        cells = body.columns[column]
        if dimension == "area" and "name" in layout.dimensions:
            names = body.columns[layout.dimensions["name"]]
            cells = [code or _known(label) for code, label in zip(cells, names, strict=True)]
        read = _reader(dimension, block, column, cells, context, female_code)
        meaning = {cell: read(cell) for cell in set(cells)}
        said[name] = [meaning[cell] for cell in cells]
        lost = _BREAKDOWN if dimension == "measure" else UNLABELLED
        reasons = [r or (None if v else lost) for r, v in zip(reasons, said[name], strict=True)]
        if dimension == "age" and (dates := [c for c in meaning if DATE.fullmatch(c)]):
            first = min(map(cells.index, dates))
            context.faults.append(
                f"row {body.numbers[first]}: the age {cells[first]!r} looks like a band that a "
                "spreadsheet turned into a date. Type it again as text, such as '5 to 9'."
            )
    return said, reasons


def has_sex_codes(body: Body, layout: Layout) -> bool:
    column = layout.dimensions.get("sex")
    return column is not None and {"1", "2"} <= set(body.columns[column])


def _reader(
    dimension: str,
    block: Block,
    column: int,
    cells: Sequence[str],
    context: Context,
    female_code: int,
) -> Callable[[str], object]:
    name = labels.plain(" ".join(block.headings[column]))
    all_names = {labels.plain(tiers[-1]) for tiers in block.headings if tiers}
    only_codes = all(cell.isdigit() for cell in set(cells))
    if dimension == "sex":
        codes = {"0": "all", str(female_code): "female", str(3 - female_code): "male"}
        if only_codes and not set(cells) <= set(codes):
            context.faults.append(_needs_labels(block, column))
        return lambda cell: codes.get(cell) or labels.sex(cell)
    if dimension == "age" and only_codes:
        if name.startswith("c age") and "gender" in all_names and max(map(int, cells)) > 100:
            return _nomis_age
        is_single = re.search(r"\((86|91|101) categories\)", name)
        is_nomis_code = "obs value" in all_names and not name.endswith(" name")
        if is_nomis_code or ("categories" in name and not is_single):
            context.faults.append(_needs_labels(block, column))
    readers: dict[str, Callable[[str], object]] = {
        "area": lambda cell: _known(cell) or cell or None,
        "year": labels.year,
        "age": labels.ages,
        "measure": measure_in,
    }
    return readers[dimension]


def _known(label: str) -> str:
    """The area that a code, a total or the name of a country or region stands for, if any."""
    is_total = re.fullmatch(r"(column |grand )?totals?", labels.plain(label))
    return TOTAL_AREA if is_total else labels.area(label) or ""


def _nomis_age(cell: str) -> Ages | None:
    """In Nomis's population estimates, 101 is age 0, 191 is 90 and over, and 200 is all ages."""
    code = int(cell)
    if 101 <= code <= 191:
        return code - 101, OPEN if code == 191 else code - 101
    return ALL_AGES if code == 200 else None


def _needs_labels(block: Block, column: int) -> str:
    return (
        f"column {block.headings[column][-1]}: holds codes whose meaning the file does not give. "
        "Download it again with the column of names."
    )
