"""One table of any layout as a list of figures, each with its area, year, sex, age and measure."""

import re
from collections.abc import Collection
from dataclasses import dataclass, field
from typing import Any

import pyarrow as pa
import pyarrow.compute as pc

from popledger.inputs.official import labels, years
from popledger.inputs.official.blocks import Block
from popledger.inputs.official.columns import Layout, read_layout
from popledger.inputs.official.context import Context, read_context
from popledger.inputs.official.labels import ALL_AGES, Facts
from popledger.inputs.official.numbers import read_numbers
from popledger.inputs.official.rows import Body, has_sex_codes, read_body, read_labels
from popledger.settings.official import Official

_CENSUS_HEADING = re.compile(r"categories\)|^c2021 |^c sex|(^|; )sex: .*(measures|age): ")
_CENSUS_2021_HEADING = re.compile(r"categories\)|^c2021 ")
_THOUSANDS = re.compile(r"(?<!not )(?<!not in )(?<!nearest )(thousands|(?<![\d,])000'?s\b)")
_DEFAULTS = Facts(sex="all", ages=ALL_AGES)


@dataclass
class Figures:
    block: Block
    body: Body
    layout: Layout
    context: Context
    # Facts that vary by row, and each row's reason to be set aside.
    by_row: dict[str, list[Any]]
    reasons: list[str | None]
    notes: list[str] = field(default_factory=list)

    @property
    def header(self) -> list[str]:
        return [labels.plain(" ".join(tiers)) for tiers in self.block.headings]

    @property
    def has_sex_codes(self) -> bool:
        return has_sex_codes(self.body, self.layout)

    def distinct(self, name: str) -> set[Any]:
        """The values that one fact takes in this table."""
        found = {getattr(said, name) for said in self.layout.figures.values()}
        if None in found:
            rows = zip(self.by_row.get(name, []), self.reasons, strict=False)
            by_row = {value for value, reason in rows if not reason} or {None}
            found |= {value or self._stated(name) for value in by_row}
        return found - {None}

    @property
    def is_account(self) -> bool:
        measures = self.distinct("measure")
        has_moves = any(measure.startswith("intern") for measure in measures)
        return has_moves or {"births", "deaths", "other"} <= measures

    def names(self) -> dict[str, tuple[str, int]]:
        """Each area's name, and the row that gives it."""
        if "name" not in self.layout.dimensions:
            return {
                said.area: (self.block.headings[column][0], self.block.header_row)
                for column, said in self.layout.figures.items()
                if said.area
            }
        cells = self.body.columns[self.layout.dimensions["name"]]
        rows = zip(self.by_row["area"], cells, self.body.numbers, strict=True)
        found = {area: (name, row) for area, name, row in reversed(list(rows)) if area and name}
        return {a: (re.sub(r"^[a-z]+\d*:", "", name), row) for a, (name, row) in found.items()}

    def table(self, measures: Collection[str]) -> pa.Table:
        """A row for each figure, leaving out columns that are headed as some other measure."""
        headed = {c: s for c, s in self.layout.figures.items() if s.measure in (None, *measures)}
        columns = [self.body.columns[column] for column in headed]
        height = len(self.reasons)
        values, bad = read_numbers(columns)
        for across, down in (divmod(place, height) for place in bad):
            if not self.reasons[down]:
                self.context.faults.append(
                    f"row {self.body.numbers[down]}, column {self.header[list(headed)[across]]}: "
                    f"{columns[across][down][:40]!r} is not a number. Correct it."
                )
        if self.body.in_thousands or _THOUSANDS.search(self.context.text):
            self.notes.append(
                "says that its figures are thousands, so each was multiplied by 1,000."
            )
            values = pc.round(pc.multiply(values, 1000), 6)
        # The columns share each array of row labels, which keeps a wide file small.
        by_row = {
            "source_row": pa.array(self.body.numbers, pa.int32()),
            "reason": pa.array(self.reasons, pa.string()),
            **self._arrays(
                {
                    name: [value or stated for value in self.by_row.get(name, [None] * height)]
                    for name, stated in vars(self.context.facts.over(_DEFAULTS)).items()
                }
            ),
        }
        batches = []
        for at, said in enumerate(headed.values()):
            # A column's heading speaks first, then the row's label, then the title.
            own = self._arrays({name: [value] for name, value in vars(said).items() if value})
            repeated = {name: pa.repeat(array[0], height) for name, array in own.items()}
            figures = {"value": values.slice(at * height, height)}
            batches.append(pa.record_batch(by_row | repeated | figures))
        return pa.Table.from_batches(batches)

    def _stated(self, name: str) -> Any:
        return getattr(self.context.facts.over(_DEFAULTS), name)

    @staticmethod
    def _arrays(facts: dict[str, list[Any]]) -> dict[str, pa.Array]:
        arrays = {}
        for name, values in facts.items():
            if name == "ages":
                arrays["age_from"] = pa.array([band[0] for band in values], pa.int16())
                arrays["age_to"] = pa.array([band[1] for band in values], pa.int16())
            else:
                arrays[name] = pa.array(values, pa.int16() if name == "year" else pa.string())
        return arrays


def read_figures(
    block: Block, file_name: str, settings: Official, earlier: Context | None
) -> Figures | None:
    """`earlier` is the context of the table above on the same sheet, whose title may cover both."""
    body, context = read_body(block), read_context(block)
    # A file in our own layout is taken for a table by its name, never by a guess.
    if not body.numbers or ["area_code"] in block.headings:
        return None
    if earlier and not context.is_nomis:
        shared = Facts(earlier.facts.area, earlier.facts.year, measure=earlier.facts.measure)
        context.facts = context.facts.over(shared)
    layout = read_layout(block, body.columns, context)
    header = [labels.plain(" ".join(tiers)) for tiers in block.headings]
    is_2021 = any(map(_CENSUS_2021_HEADING.search, header))
    implied = Facts(
        year=settings.years.get(file_name, 2021 if is_2021 else None),
        measure=_implied_measure(header),
    )
    context.facts = context.facts.over(implied)
    if not layout.figures:
        return None
    female_code = settings.female_codes.get(file_name, 1 if is_2021 else 2)
    by_row, reasons = read_labels(block, body, layout, context, female_code)
    figures = Figures(block, body, layout, context, by_row, reasons)
    if figures.is_account:
        figures.notes += years.date_account(block, layout, context)
    context.faults += years.header_faults(block, layout, is_account=figures.is_account)
    return figures


def _implied_measure(header: list[str]) -> str | None:
    """What a table with no title counts, from the form of its header."""
    if any("mother" in name for name in header):
        return "births"
    if any("cause of death" in name for name in header):
        return "deaths"
    if any(map(_CENSUS_HEADING.search, header)):
        return "census"
    is_service = any(re.search(r"^obs value|^v4 \d|\bgender: ", name) for name in header)
    return "population" if is_service and not any("week" in name for name in header) else None
