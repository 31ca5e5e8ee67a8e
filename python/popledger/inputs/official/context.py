"""What a table's title, its sheet's name and the lines above it say of all its figures."""

import re
from dataclasses import dataclass, field

from popledger.inputs.official import geography, labels
from popledger.inputs.official.blocks import Block
from popledger.inputs.official.labels import Facts

_SMALL_PRINT = re.compile(
    r"copyright|released|published|source|worksheet|freeze|e-?mail|please|my needs|i need"
    r"|contents$|^notes?\b|^some cells|^figures may|^in order to"
    r"|^(last )?(downloaded|accessed|extracted|retrieved|saved|updated|printed|checked)\b"
)
_SUBJECTS = {
    "death_probability": r"life tables?",
    "population": r"\bmye|mid-?\d{4}|mid-year",
    "births": r"\bbirths\b",
    "deaths": r"\bdeaths?\b|mortality",
    "census": r"census|\b(ts|rm)\d{3}|\b(dc|lc|qs|ks)\d{3,4}(ew|uk)"
    r"|^(st|cs|cas|uv|ks)\d{3}\b",
}
_NUMBERED_TITLE = re.compile(r"(myeb? ?\d|(ts|rm|dc|lc|qs|ks)\d{3})\w*\b.{20,}")
_LIKE_A_TITLE = (r"\b(by|year of)\b.*\b(age|sex)\b|life tables", r"\bestimates\b")
# Years that date the boundaries or the method, and not the people.
_OTHER_YEARS = re.compile(
    r"(mid\W?)?\d{4} (la |local authority )?(boundar|geograph)|as (of|at) (april|may|dec\w+) \d{4}"
    r"|\b(rebased|revised) [^,;]*census( \d{4})?"
)
_EVERYONE = re.compile(r"(all )?(usual residents|people|persons)( aged [\w ]{,14})?")
_COUNTRIES = re.compile(
    r"england, wales and elsewhere|england and wales|great britain|united kingdom"
    r"|northern ireland|scotland|england|wales|\b(uk|gb|ew)\b"
)
_SHORT = {"uk": "united kingdom", "gb": "great britain", "ew": "england and wales"}
_HARMLESS = re.compile(r"units?|analysis|measures?|area type|population|confidence|variable")


@dataclass
class Context:
    facts: Facts = field(default_factory=Facts)
    title: str = ""
    text: str = ""
    is_nomis: bool = False
    # Subjects that the figures are confined to a part of, and those that they are a total over.
    topics: list[str] = field(default_factory=list)
    totalled: list[str] = field(default_factory=list)
    # Raised only if the table is used.
    faults: list[str] = field(default_factory=list)


def read_context(block: Block) -> Context:
    context = Context(text=labels.plain(" ".join(" ".join(line) for line in block.preamble)))
    lines: list[str] = []
    context.is_nomis = any(map(_credits_nomis, block.preamble))
    for cells in _from_own_title(block.preamble):
        if len(cells) == 2 and (context.is_nomis or labels.heading(cells[0])):
            _read_choice(context, *cells)
        else:
            lines += [cell for cell in cells if not _SMALL_PRINT.search(labels.plain(cell))]
    lines = [line for line in lines if labels.plain(line)]
    at = _likeliest_title([labels.plain(line) for line in lines])
    # The first line may still confine the table to a subject.
    context.title = " ".join(" ".join(line for n, line in enumerate(lines) if n in (0, at)).split())
    lines = lines[at:] + lines[:at]
    name = labels.plain(block.sheet.name or "")
    titles = [_OTHER_YEARS.sub("", labels.plain(line)) for line in lines]
    stated = Facts(
        _country([*titles, name]),
        _year(context, titles, name),
        _sex(context, titles, name),
        measure=_subject([*titles[:2], name]),
    )
    context.facts = context.facts.over(stated)
    return context


def _likeliest_title(lines: list[str]) -> int:
    if _subject(lines[:1]):
        return 0
    like = (at for form in _LIKE_A_TITLE for at, line in enumerate(lines) if re.search(form, line))
    return next((at for at in like if _subject([lines[at]])), 0)


def _credits_nomis(cells: list[str]) -> bool:
    return "from nomis" in cells[0].lower()


def _from_own_title(preamble: list[list[str]]) -> list[list[str]]:
    """Lines above the publisher's own title were added later, and do not describe the figures."""
    for at, cells in enumerate(preamble):
        if _NUMBERED_TITLE.match(labels.plain(cells[0])):
            return preamble[at:]
        if _credits_nomis(cells) and "copyright" in cells[0].lower():
            return preamble[max(at - 1, 0) :]
    return preamble


def _read_choice(context: Context, key: str, value: str) -> None:
    """A line of a Nomis download, such as `gender | Male`."""
    words = labels.plain(key).strip(" :")
    dimension = labels.heading(key)
    if _HARMLESS.fullmatch(words) and not labels.TOPIC.search(labels.plain(value)):
        is_part = words == "population" and not _EVERYONE.fullmatch(labels.plain(value))
        if is_part or re.search(r"percent|rate", labels.plain(value)):
            context.topics.append(value)
        return
    chosen = {
        "year": Facts(year=labels.year(value)),
        "sex": Facts(sex=labels.sex(value)),
        "age": Facts(ages=labels.ages(value)),
        "area": Facts(area=labels.area(value) or value),
    }.get(dimension or "", Facts())
    if chosen != Facts():
        context.facts = chosen.over(context.facts)
    elif labels.TOTAL.match(labels.plain(value)) and not _HARMLESS.fullmatch(words):
        context.totalled.append(words)
    else:
        context.topics.append(f"{words}: {value}")


def _country(texts: list[str]) -> str | None:
    for text in texts:
        if found := _COUNTRIES.search(text):
            return geography.CODES_BY_NAME[_SHORT.get(found[0], found[0])]
    return None


def _subject(texts: list[str]) -> str | None:
    for text in texts:
        for subject, form in _SUBJECTS.items():
            if re.search(form, text):
                return subject
    return "population" if re.search(r"\bpop(s|ulation)?\b", " ".join(texts)) else None


def _year(context: Context, titles: list[str], name: str) -> int | None:
    leading = re.match(r"(mid\W?)?\d{4}(-\d{2,4})?\b(?! (geog|la|bound))", name)
    named = labels.year(leading[0]) if leading else None
    for title in titles:
        span = re.search(r"\d{4} ?(-|to) ?\d{4}", title)
        years = set(re.findall(r"mid\W?(\d{4})", title) or labels.YEAR.findall(title))
        if not years:
            continue
        stated = labels.year(span[0]) if span else int(years.pop()) if len(years) == 1 else None
        if stated and named and stated != named:
            context.faults.append(
                f"the sheet's name says {named} but its title says {stated}. Correct one of them."
            )
        return named or stated
    return named


def _sex(context: Context, titles: list[str], name: str) -> str | None:
    stated = {min(found) for text in (*titles, name) if len(found := labels.sexes_in(text)) == 1}
    if letter := re.search(r"\b[mf]$", name):
        stated.add(labels.sex(letter[0]) or "all")
    if {"male", "female"} <= stated:
        context.faults.append("its name and title say both males and females. Correct one of them.")
    return min(stated - {"all"} or stated, default=None)
