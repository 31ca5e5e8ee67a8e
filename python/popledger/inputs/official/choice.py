"""Which input table each table of a file is for, and which of them to use."""

import re
from collections import defaultdict
from collections.abc import Iterable

from popledger.inputs.official import geography, labels
from popledger.inputs.official.figures import Figures
from popledger.settings.official import Country

BIRTHS = ("registered_births", "births_by_sex")
NATIONAL = (*BIRTHS, "life_tables")
_SINGLE_YEARS = 50
_NOT_COUNTS = re.compile(
    r"\brates?\b|percent\w*|expectancy|stillbirths?|maternities|conceptions?|marriages?|migra\w+"
)


def other_subject(figures: Figures) -> str | None:
    """The subject, if the figures are for only a part of the people, or are not counts."""
    context = figures.context
    totalled = " ".join(context.totalled + [name for name in figures.header if ": all" in name])
    unread = [figures.header[column] for column in figures.layout.unread]
    # A heading such as `Live births` says what its column holds, whatever else the title lists.
    if not any(said.measure for said in figures.layout.figures.values()):
        title = re.sub(
            r"and household estimates|mother and father", "", labels.plain(context.title)
        )
        for word in (*labels.TOPIC.finditer(title), *_NOT_COUNTS.finditer(title)):
            if word[0] not in totalled:
                return word[0]
    if any("project" in text for text in (labels.plain(context.title), *unread)):
        return "projections"
    for text in context.topics:
        if not ((topic := labels.TOPIC.search(text)) and topic[0] in totalled):
            return text
    return None


def tables_for(figures: Figures, wanted: str | None) -> list[str]:
    """The input tables that these figures could fill. `wanted` is the user's word on the file."""
    measures = figures.distinct("measure")
    bands = figures.distinct("ages") - {labels.ALL_AGES}
    sexes = figures.distinct("sex")
    if "death_probability" in measures:
        has_qx = any(
            said.measure == "death_probability" for said in figures.layout.figures.values()
        )
        return ["life_tables"] if has_qx and bands else []
    if figures.is_account:
        if bands and sexes - {"all"}:
            return ["components", *(["population"] if "population" in measures else [])]
        return ["component_totals"] if not bands and "all" in sexes else []
    # The Greater London Authority's extracts give one mid-year component a file.
    is_extract = wanted == "components" or (not wanted and "gss code" in figures.header)
    found = []
    if "births" in measures:
        if bands and min(bands) == (0, 0):
            return ["components"]
        if bands and "all" in sexes:
            found.append("registered_births")
        if {"male", "female"} <= sexes or "sex_ratio" in measures:
            found.append("births_by_sex")
    if bands and "deaths" in measures:
        found.append("components" if is_extract else "deaths")
    if bands and (stock := measures & {"population", "census"}):
        is_census = "census" in (*stock, figures.context.facts.measure)
        said = "census" if is_census else "population"
        found.append(wanted if wanted in ("population", "census") else said)
    return found


def is_for(figures: Figures, table: str, country: Country) -> bool:
    areas = figures.distinct("area")
    if table == "life_tables":
        own = geography.nations(geography.kind(geography.COUNTRY_CODES[country]))
        return not areas or any(own & geography.nations(geography.kind(a)) for a in areas)
    if table in BIRTHS and not areas:
        return bool(figures.context.title)
    return any(geography.lies_in(area, country) for area in areas)


def best(table: str, candidates: list[Figures], country: Country) -> list[Figures]:
    """A workbook often gives the same people several times over, in more and less detail."""
    if table in NATIONAL:
        return _longest_series(candidates, country)
    if not any(figures.distinct("sex") - {"all"} for figures in candidates):
        return candidates if table == "component_totals" else []
    single = [f for f in candidates if len(f.distinct("ages")) > _SINGLE_YEARS]
    candidates = single or candidates
    # Beside England and Wales, a sheet each for England and for Wales adds nothing.
    whole = geography.COUNTRY_CODES[country]
    if any(figures.distinct("area") == {whole} for figures in candidates):
        parts = set(geography.COUNTRY_CODES.values()) - {whole}
        return [figures for figures in candidates if not figures.distinct("area") <= parts]
    return candidates


def _longest_series(candidates: list[Figures], country: Country) -> list[Figures]:
    by_sheet: dict[str | None, list[Figures]] = defaultdict(list)
    for figures in candidates:
        by_sheet[figures.block.sheet.name].append(figures)

    def merit(group: list[Figures]) -> tuple[bool, int, int]:
        areas = {a for f in group for a in f.distinct("area") if geography.lies_in(a, country)}
        return geography.cover(areas, country), len(_slots(group)), -len(group[0].layout.filters)

    chosen: list[Figures] = []
    for group in sorted(by_sheet.values(), key=merit, reverse=True):
        if not chosen or not _slots(group) & _slots(chosen):
            chosen += group
    return [figures for figures in candidates if any(figures is kept for kept in chosen)]


def _slots(group: Iterable[Figures]) -> set[tuple[int, str]]:
    """The years of a series. Only life tables can take each sex from a different sheet."""
    return {
        (year, sex)
        for figures in group
        for year in figures.distinct("year")
        for sex in (
            figures.distinct("sex") if "death_probability" in figures.distinct("measure") else [""]
        )
    }
