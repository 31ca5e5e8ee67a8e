"""What a figure is made of. templates/report.js draws it with Plotly."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from markupsafe import Markup, escape

from popledger.publish.report.data import Data, Row, grouped
from popledger.publish.report.wording import cell, is_known

# The Government Analysis Function's accessible palette.
BLUE, TURQUOISE, PINK, ORANGE = "#12436D", "#28A197", "#801650", "#F46A25"
DARK_GREY, PURPLE, GREY = "#3D3D3D", "#A285D1", "#BFBFBF"

Style = Literal["solid", "dash", "dot", "dashdot", "bar", "points", "band"]


class Key(NamedTuple):
    """The reader's choice that a view is for. A blank part means that any choice will do."""

    census: str = ""
    area: str = ""


@dataclass(frozen=True)
class Series:
    name: str
    rows: Sequence[Row]
    column: str
    colour: str
    # Lines differ in their dashes too, for readers who cannot tell colours apart.
    style: Style = "solid"
    limits: tuple[str, str] | None = None

    def numbers(self, column: str) -> list[float | None]:
        return [round(row[column], 4) if is_known(row[column]) else None for row in self.rows]

    @property
    def is_drawn(self) -> bool:
        return any(is_known(row[self.column]) for row in self.rows)


@dataclass(frozen=True)
class Panel:
    x: str
    x_title: str
    y_title: str
    series: Sequence[Series]
    title: str = ""
    # Options of report.js: reference (a level to mark), horizontal, pyramid, stacked, from_zero.
    options: Mapping[str, Any] = field(default_factory=dict)

    @property
    def drawing(self) -> dict[str, Any]:
        series = [
            {
                "name": one.name,
                "colour": one.colour,
                "style": one.style,
                "x": [row[self.x] for row in one.rows],
                "y": one.numbers(one.column),
                "limits": [one.numbers(limit) for limit in one.limits or ()],
            }
            for one in self.series
            if one.is_drawn
        ]
        return {"x_title": self.x_title, "y_title": self.y_title, "series": series, **self.options}


@dataclass(frozen=True)
class Grid:
    """A figure's table. A column is its heading, its key in the rows, and its number format."""

    rows: Sequence[Row]
    columns: Sequence[tuple[str, str, str]]

    @property
    def lines(self) -> list[Markup]:
        """Each row's cells as HTML. A template is too slow for the tables of hundreds of areas."""
        return [
            Markup("".join(_td(row[k], form) for _, k, form in self.columns)) for row in self.rows
        ]


def _td(value: Any, form: str) -> str:
    # A formatted number has nothing to escape.
    return f'<td class="n">{cell(value, form)}' if form else f"<td>{escape(cell(value, form))}"


@dataclass(frozen=True)
class View:
    finding: str
    # What is shown and its units, which is also the chart's alt text.
    subtitle: str
    table: Grid
    panels: Sequence[Panel] = ()
    is_diagram: bool = False
    # A chart's table is always folded away; a long table with no chart can be too.
    is_folded: bool = False

    @property
    def legend(self) -> list[Series]:
        drawn = {one.name: one for panel in self.panels for one in panel.series if one.is_drawn}
        return list(drawn.values())


@dataclass(frozen=True)
class Figure:
    title: str
    views: Mapping[Key, View]
    # Shown when there are no views.
    lacks: str
    # The released table that it is drawn from.
    source: str
    note: str = ""


def figure(
    data: Data,
    title: str,
    source: str,
    rows: Sequence[Row],
    view: Callable[[list[Row]], View],
    note: str = "",
    *,
    lacks: str = "",
) -> Figure:
    """One view for each `census_year` and `area` in the rows, where they have such columns."""
    keyed = [
        row | {"key": Key(str(row.get("census_year", "")), row.get("area", ""))} for row in rows
    ]
    views = {key: view(own) for key, own in grouped(keyed, "key").items()}
    return Figure(title, views, lacks or data.lacks(source), source, f"{note} {data.notes(source)}")
