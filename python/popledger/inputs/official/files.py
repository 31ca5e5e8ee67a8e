"""Recognise one file, and say what was made of it."""

import re
from collections import defaultdict
from dataclasses import dataclass, replace
from pathlib import Path

from popledger import warehouse
from popledger.errors import InputError
from popledger.inputs.official import choice, labels
from popledger.inputs.official.blocks import find_blocks
from popledger.inputs.official.figures import Figures, read_figures
from popledger.inputs.official.ledger import Ledger
from popledger.inputs.official.lookups import read_lookup
from popledger.inputs.official.national import country_name
from popledger.inputs.official.tables import OfficialSource, sources_from
from popledger.inputs.sheets import Sheet
from popledger.inputs.source import Source
from popledger.settings import Settings
from popledger.settings.official import Official

_PUBLISHED = re.compile(
    r"nomis|crown copyright|office for national|measures: |obs value|categories\)"
)
_TOP_ROWS = 12


@dataclass(frozen=True)
class Recognised:
    sources: list[Source]
    notes: list[str]


def recognise(path: Path, sheets: list[Sheet], settings: Settings) -> Recognised | None:
    """The input tables in a file, or None if it is no official table."""
    official = settings[Official]
    sources: list[Source] = []
    found: list[Figures] = []
    for sheet in sheets:
        lookup = read_lookup(path, sheet, official.country)
        sources += lookup
        found += [] if lookup else _figures_on(sheet, path.name, official)
    notes, faults = [], []
    chosen = _choose(found, path.name, official)
    for table, parts in chosen.items():
        with warehouse.in_memory() as connection:
            try:
                ledger = Ledger(connection, path.name, table, parts)
                sources += sources_from(ledger, path, official)
                notes += ledger.notes + _cautions(path, table, parts, official)
            except InputError as error:
                faults += error.faults
    if faults:
        raise InputError(*dict.fromkeys(faults))
    if not sources:
        return _explain(path, sheets, found, official)
    if {"deaths", "population"} <= set(chosen):
        reason = "they only accompany a table of deaths"
        sources = [
            replace(s, gives_way=reason)
            if isinstance(s, OfficialSource) and s.table == "population"
            else s
            for s in sources
        ]
    used = {source.part for source in sources}
    if unused := [sheet.name for sheet in sheets if sheet.name and sheet.name not in used]:
        notes.append(f"{path.name}: these sheets were not used: {', '.join(unused)}.")
    return Recognised(sources, list(dict.fromkeys(notes)))


def _figures_on(sheet: Sheet, file_name: str, settings: Official) -> list[Figures]:
    found: list[Figures] = []
    for block in find_blocks(sheet):
        earlier = found[-1].context if found else None
        if figures := read_figures(block, file_name, settings, earlier):
            found.append(figures)
    return found


def _choose(found: list[Figures], file_name: str, settings: Official) -> dict[str, list[Figures]]:
    offered = defaultdict(list)
    for figures in found:
        for table in choice.tables_for(figures, settings.tables.get(file_name)):
            if not choice.other_subject(figures) and choice.is_for(
                figures, table, settings.country
            ):
                offered[table].append(figures)
    best = {table: choice.best(table, parts, settings.country) for table, parts in offered.items()}
    return {table: parts for table, parts in best.items() if parts}


def _cautions(path: Path, table: str, parts: list[Figures], settings: Official) -> list[str]:
    """Readings that the file leaves open."""
    notes, first = [], parts[0]
    is_told = path.name in settings.tables
    if table == "components" and first.distinct("measure") == {"deaths"} and not is_told:
        notes.append(
            f"{path.name}: taken for deaths in years to 30 June. If they are for calendar years, "
            f"set `official: {{tables: {{{path.name}: deaths}}}}` in popledger.yml."
        )
    unread = [first.header[column] for column in first.layout.unread]
    if unread and table.startswith("component"):
        notes.append(f"{path.name}: these columns were not understood: {', '.join(unread[:8])}.")
    return notes


def _explain(
    path: Path, sheets: list[Sheet], found: list[Figures], settings: Official
) -> Recognised | None:
    """Why a file gave nothing, if it is plainly an official table."""
    subjects = [choice.other_subject(figures) for figures in found]
    for figures, subject in zip(found, subjects, strict=True):
        if subject or not (areas := figures.distinct("area")):
            continue
        tables = choice.tables_for(figures, settings.tables.get(path.name))
        if tables and not choice.is_for(figures, tables[0], settings.country):
            why = (
                f"has nothing for {country_name(settings.country)}, only areas such as "
                f"{min(areas)}. To read it, set `official: {{country: ...}}` in popledger.yml"
            )
        elif figures.distinct("measure") & {"population", "census", "deaths", "births"}:
            why = "has no figures by both sex and age. Download males and females, by age"
        else:
            continue
        return Recognised([], [f"{path.name}: not read, since it {why}."])
    top = [cell for sheet in sheets for row in sheet.rows[:_TOP_ROWS] for cell in row[:40] if cell]
    words = [labels.plain(cell) for cell in top]
    if not any(map(_PUBLISHED.search, words)):
        return None
    topics = (topic[0] for text in words if (topic := labels.TOPIC.search(text)))
    if subject := next(filter(None, subjects), None) or next(topics, None):
        title = f" ({top[0][:80]!r})" if labels.TOPIC.search(words[0]) else ""
        raise InputError(
            f"{path.name}: is the wrong table{title}: its subject is {subject!r}. The tables read "
            "are of all residents by sex and age, births, deaths and migration. Take it out of "
            "the folder."
        )
    return None
