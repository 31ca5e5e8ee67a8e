"""Find the tables on a sheet: each is a header, the rows under it, and the lines above it."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from popledger.inputs.official import geography, labels, marks
from popledger.inputs.sheets import Sheet

NUMBER = re.compile(r"[-+\u2212]?\d[\d,.\s']*([eE][-+]?\d+)?")
# A sheet with no header this near its top is not a table.
_TITLE_ROWS = 60
_LABEL_COLUMNS = 6


@dataclass(frozen=True)
class Block:
    sheet: Sheet
    # The filled cells of each line above the header.
    preamble: list[list[str]]
    # For each column, its heading in each tier of the header, from the top.
    headings: list[list[str]]
    header_row: int
    # Indexes into the sheet's rows.
    body: range


def find_blocks(sheet: Sheet) -> list[Block]:
    headers = list(_headers(sheet.rows))
    blocks, start = [], 0
    for header, following in pairwise([*headers, len(sheet.rows)]):
        tiers = _tiers(sheet.rows, header, start)
        end = following
        if following < len(sheet.rows):
            end = _end_of_figures(sheet.rows, tiers[-1] + 1, following)
        preamble = [filled for row in sheet.rows[start : tiers[0]] if (filled := _filled(row))]
        headings = _headings([marks.without_marks(sheet.rows[tier]) for tier in tiers])
        blocks.append(Block(sheet, preamble, headings, header + 1, range(tiers[-1] + 1, end)))
        start = end
    return blocks


def _filled(row: list[str]) -> list[str]:
    return [cell for cell in row if cell]


def _headers(rows: list[list[str]]) -> Iterator[int]:
    first = ""
    for index, row in enumerate(rows):
        if not first and index > _TITLE_ROWS:
            return
        if _names_a_dimension(row, first_only=bool(first)) and _figures_follow(rows, index):
            label = _filled(row)[0]
            # A place such as Ward End reads like a heading, so a later one must repeat the first.
            if not first or label == first or labels.heading(label) != "area":
                first = first or label
                yield index


def _names_a_dimension(row: list[str], *, first_only: bool) -> bool:
    if not first_only and len(_filled(row)) > 2 and any(map(_heads_codes, row)):
        return True
    # Nomis can number its rows.
    cells = [cell for cell in row[:_LABEL_COLUMNS] if cell and cell != "row"]
    if not cells or geography.CODE.fullmatch(cells[0]) or NUMBER.fullmatch(cells[0]):
        return False
    if not any(map(labels.heading, cells[:1] if first_only else cells)):
        return False
    # A row of figures may begin with its kind of area, such as `Region`.
    is_figures = any(map(geography.CODE.fullmatch, row)) and any(map(NUMBER.fullmatch, row))
    return len(_filled(row)) > 1 and not is_figures


def _heads_codes(cell: str) -> bool:
    return labels.heading(cell) == "area" and bool(re.search(r"(code|cd)\d*$", labels.plain(cell)))


def _figures_follow(rows: list[list[str]], index: int) -> bool:
    """False for a line such as `gender | Male`, which another such line or the header follows."""
    for row in rows[index + 1 : index + 12]:
        if _names_a_dimension(row, first_only=True):
            return False
        if any(NUMBER.fullmatch(cell) or cell in (":", "[x]") for cell in _filled(row)[1:]):
            return True
    return False


def _end_of_figures(rows: list[list[str]], start: int, following: int) -> int:
    for index in reversed(range(start, following)):
        cells = _filled(rows[index])
        is_line = len(cells) < 2 or labels.heading(cells[0]) or not rows[index][0]
        if not is_line and any(NUMBER.fullmatch(cell) or cell in "-:" for cell in cells[1:]):
            return index + 1
    return start


def _tiers(rows: list[list[str]], header: int, start: int) -> list[int]:
    """The header, with a row above it such as `Males ... Females`, or below it such as `%`."""
    tiers = [header]
    if header > start:
        above = [cell for cell in _filled(rows[header - 1]) if not labels.heading(cell)]
        if len(above) > 1 and all(map(labels.facts, above)):
            tiers.insert(0, header - 1)
    below = rows[header + 1]
    label = next(at for at, cell in enumerate(rows[header]) if labels.heading(cell))
    has_figures = any(NUMBER.fullmatch(cell) and not labels.facts(cell) for cell in below)
    if len(_filled(below)) > 1 and not below[label] and not has_figures:
        tiers.append(header + 1)
    return tiers


def _headings(tiers: list[list[str]]) -> list[list[str]]:
    headings: list[list[str]] = [[] for _ in tiers[0]]
    for tier in tiers[:-1]:
        spanning = ""
        for column, cell in enumerate(tier):
            spanning = cell or ("" if labels.heading(spanning) else spanning)
            # `Age` over a run of ages only says what they are.
            is_caption = labels.heading(spanning) and tiers[-1][column]
            if spanning and (cell or tiers[-1][column]) and not is_caption:
                headings[column].append(spanning)
    for column, cell in enumerate(tiers[-1]):
        if cell:
            headings[column].append(cell)
    return headings
