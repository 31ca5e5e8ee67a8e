"""What the words in a heading, a title or a row label say."""

import re
from dataclasses import dataclass, fields
from functools import lru_cache

from popledger.inputs.official import geography, marks

Ages = tuple[int, int]
OPEN = 999
ALL_AGES = (0, OPEN)
YEAR = re.compile(r"(?<!\d)(?:1[89]|2[01])\d\d(?!\d)")
TOTAL = re.compile(r"(all|total|any)\b(?! other)|.*\ball causes")
# Subjects that official tables share a layout with, and that are no input.
TOPIC = re.compile(
    r"ethnic\w*|religio\w*|country of birth|passport|language|tenure|marital|economic|occupation"
    r"|qualification|health(?! (area|geog|board))|disab\w*|household|communal|residence type"
    r"|workday|workplace|short-term|out of term|student|project(ion|ed)|density|median|cause"
    r"|father|claimant|travel|veteran|identity|orientation|infant|weekly|monthly|uk.born"
)
_FOOTNOTE = re.compile(r"(?<=[a-z]{4})(?<!aged)(?<!under)\d(,\d)*$")
_SEXES = {
    "female": r"females?|women|girls|f",
    "male": r"males?|men|boys|m",
    "all": r"persons|people|both sexes",
}
_FLOWS = {
    "in": r"(in(flows?|-?migra\w+)?|immigra\w+)",
    "out": r"(out(flows?|-?migra\w+)?|emigra\w+)",
    "net": r"net",
}
_MOVES = {"internal": r"(internal|domestic|dom)", "international": r"(international|int)"}
_MEASURES = {
    "sex_ratio": r"^sex ratio.*",
    "subtotal": r"births minus deaths|nat(ural)? ?change|(total|net) change",
    **{
        f"{move}_{flow}": rf"{where}( migration)? ?{way}( flow)?|{way} {where}"
        for move, where in _MOVES.items()
        for flow, way in _FLOWS.items()
    },
    "special_change": r"special( populations?)?( changes?)?",
    "unattributable": r"unattrib\w*( population)?( change)?",
    "other": r"other( changes?| adjust\w*)?",
    "births": r"(live )?births?",
    "deaths": r"deaths?",
    "census": r"census( day)?( population)?",
    "population": r"population|pop[ns]?",
    "death_probability": r"qx",
}
STOCKS = ("population", "census")
CHANGES = tuple(
    m for m in _MEASURES if m not in (*STOCKS, "sex_ratio", "subtotal", "death_probability")
)
_FILLER = re.compile(
    r"\b(numbers?|of|estimated?|estimates|mid|total|all|value|count|observation|obs|v4 \d|usual"
    r"|residents?|registered|registrations|mother|units|thousands|migration)\b|[():,]|-(?!\s*\d)"
)
_AREA_WORDS = (
    r"area|geography|administrative-geography|gss|ons|la|lad|ltla|utla|local authorit|lower tier"
    r"|upper tier|lower layer|middle layer|output area|region|countr|lsoa|msoa|oa|ward|electoral"
    r"|district|county|england and wales code"
)
_HEADINGS = {
    "year": r"(calendar.|mid.?|census |registration )?(years?|date|time)"
    r"( name| code| of registration)?",
    "sex": r"(c )?(sex|gender)( name| code| label)?",
    "age": r"x|c\d{4} age \d+[a-z]?( name| code)?|(c |single.year.of.|mother'?s'? )?age"
    r"(.?groups?| band| x| of mother( at birth)?| at death)?( name| code| label)?",
    "area": rf"code|name|mnemonic|[a-z]+\d\d(cd|nm)|(20\d\d )?(super )?({_AREA_WORDS})"
    r"(?!.* of birth|.*:\S| durham)(s|y|ies|code|name|\d|\b).*",
}


@dataclass(frozen=True)
class Facts:
    area: str | None = None
    year: int | None = None
    sex: str | None = None
    ages: Ages | None = None
    measure: str | None = None

    def over(self, other: "Facts") -> "Facts":
        """These facts, with any gaps filled from the other's."""
        return Facts(*(getattr(self, f.name) or getattr(other, f.name) for f in fields(self)))


@lru_cache(maxsize=65536)
def plain(text: str) -> str:
    """Lower case, without note marks, and with one kind of space and dash."""
    text = marks.SIGNS.sub(" ", text.lower().replace("&", " and "))
    text = re.sub(r"[_\s]|\.(?!\d)", " ", text)
    return " ".join(re.sub("[\u2010-\u2015\u2212]", "-", text).split())


@lru_cache(maxsize=65536)
def heading(text: str) -> str | None:
    """The dimension that a column of this heading labels: year, sex, age or area."""
    words = " ".join(re.sub(r"\(.*?\)|:$", " ", plain(text)).split())
    words = _FOOTNOTE.sub("", words)
    return next((name for name, form in _HEADINGS.items() if re.fullmatch(form, words)), None)


def ages(text: str) -> Ages | None:
    words = " ".join(re.sub(r"\b(age[ds]?|years?|old|mother)\b|:", " ", plain(text)).split())
    if TOTAL.match(words):
        return None if re.search(r"\d", words) else ALL_AGES
    numbers = [int(number) for number in re.findall(r"\d+", words)]
    shape = re.sub(r"\d+", "#", words).replace(" ", "")
    if not numbers or max(numbers) > 130:
        return None
    first, last = numbers[0], numbers[-1]
    if re.fullmatch(r"#((-|to|and)#[a-z]?)?", shape):
        return (first, last) if first <= last else None
    if re.fullmatch(r"(under|lessthan|<)#", shape):
        return (0, first - 1) if first else None
    if re.fullmatch(r"#(and|or)under", shape):
        return 0, first
    return (first, OPEN) if re.fullmatch(r"#(\+|plus|(and|or)(over|above|older))", shape) else None


def age_label(band: Ages) -> str:
    first, last = band
    return f"{first}+" if last == OPEN else str(first) if first == last else f"{first}-{last}"


def sex(text: str) -> str | None:
    words = plain(text).removeprefix("all ")
    named = next((name for name, form in _SEXES.items() if re.fullmatch(form, words)), None)
    return named or ("all" if TOTAL.match(plain(text)) else None)


def sexes_in(text: str) -> set[str]:
    words = re.findall(r"[a-z]{3,}", plain(text))
    return {name for name, form in _SEXES.items() for word in words if re.fullmatch(form, word)}


def year(text: str) -> int | None:
    """A year, or the middle of a span of three such as 2017-2019."""
    words = re.sub(r"^(mid|census|year ending june)\W*| ?(\(.*\)|[a-z])$", "", plain(text))
    if found := re.fullmatch(r"((?:1[89]|2[01])\d\d)( ?\d(,\d)*)?", words):
        return int(found[1])
    span = re.fullmatch(rf"({YEAR.pattern}) ?(?:-|to) ?(?:\d\d)?(\d\d)", words)
    return int(span[1]) + 1 if span and (int(span[1]) + 2) % 100 == int(span[2]) else None


def area(text: str) -> str | None:
    """The code in a label, or the code of a country or region that it names."""
    if found := geography.CODE.match(re.sub(r"^[a-z]+\d*:", "", text).upper()):
        return ", ".join(re.findall(r"\w+", found[0]))
    return geography.CODES_BY_NAME.get(plain(text).rpartition(":")[2].strip())


@lru_cache(maxsize=65536)
def facts(text: str) -> Facts | None:
    """All that a label says, or None if any of it is not understood."""
    if code := area(text):
        return Facts(area=code)
    if re.search(r"(^|; )measures: |^(sex|age): .*; ", plain(text)):
        return _nomis_facts(plain(text))
    words = re.sub(r"^(?:([mf])|x ?)(?=\d)", r"\1 ", _FOOTNOTE.sub("", plain(text)))
    years = YEAR.findall(words)
    words = re.sub(rf"-?{YEAR.pattern}", " ", words).strip()
    measure, words = _take(_MEASURES, words)
    named_sex, words = _take(_SEXES, words)
    rest = " ".join(_FILLER.sub(" ", words).split())
    band = ALL_AGES if rest == "ages" else ages(rest)
    if len(years) > 1 or (rest and not band):
        return None
    return Facts(None, int(years[0]) if years else None, named_sex, band, measure)


def _take(forms: dict[str, str], words: str) -> tuple[str | None, str]:
    for name, form in forms.items():
        rest, found = re.subn(rf"\b({form})\b\)?", " ", words, count=1)
        if found:
            return name, rest
    return None, words


def _nomis_facts(words: str) -> Facts | None:
    """A bulk heading: `Sex: Female; Age: Aged 1 year; measures: Value`."""
    found = Facts()
    for piece in words.split("; "):
        key, _, value = piece.partition(": ")
        if heading(key) == "sex" and sex(value):
            found = Facts(sex=sex(value)).over(found)
        elif heading(key) == "age" and ages(value):
            found = Facts(ages=ages(value)).over(found)
        elif value != "value" and not TOTAL.match(value):
            return None
    return found
