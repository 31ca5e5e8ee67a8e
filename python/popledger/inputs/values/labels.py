"""Ages, codes, yes and no, and plain text."""

import re

from popledger.inputs.specification import Column
from popledger.inputs.values.dates import looks_like_a_date
from popledger.inputs.values.outcome import Bad, Outcome
from popledger.inputs.words import code_key, folded, trimmed

AN_AGE = "an age such as 7, 20-24, 20 to 24, 90+, Under 20 or 40 and over"
_OLDEST = 130
SEXES = {
    **dict.fromkeys(("1", "m", "male", "males", "man", "men", "boys"), "male"),
    **dict.fromkeys(("2", "f", "female", "females", "woman", "women", "girls"), "female"),
}
BOOLEANS = {
    **dict.fromkeys(("true", "yes", "y", "1"), True),
    **dict.fromkeys(("false", "no", "n", "0"), False),
}


def read_age(text: str) -> Outcome | None:
    label = re.sub(r"\b(aged?|years?( old)?|yrs?)\b", "", folded(text)).replace(" ", "")
    first: int
    last: int | None
    if match := re.fullmatch(r"(\d{1,3})(\.0+)?", label):
        first = last = int(match[1])
    elif match := re.fullmatch(r"(\d{1,3})(?:[-\u2010-\u2014\u2212]|to)(\d{1,3})", label):
        first, last = int(match[1]), int(match[2])
    elif match := re.fullmatch(r"(\d{1,3})(\+|plus|(and|or|&)(over|older|above|more))", label):
        first, last = int(match[1]), None
    elif match := re.fullmatch(r"(?:under|<|lessthan)(\d{1,3})", label):
        first, last = 0, int(match[1]) - 1
    elif match := re.fullmatch(r"(\d{1,3})(and|or|&)under", label):
        first, last = 0, int(match[1])
    elif looks_like_a_date(folded(text)):
        return Bad(
            "looks like an age band that a spreadsheet turned into a date, as 5-9 becomes "
            "5 September. Format the column as text and type it again, or write 5 to 9"
        )
    else:
        return None
    return (first, last, trimmed(text)) if first <= (_OLDEST if last is None else last) else None


def read_code(text: str, column: Column) -> Outcome | None:
    codes = {code_key(code): code for code in column.codes}
    if {"male", "female"} <= set(column.codes):
        codes = SEXES | codes
    code = codes.get(code_key(text))
    return None if code is None else (code,)


def read_boolean(text: str, column: Column) -> Outcome | None:
    name = code_key(column.name)
    answer = (BOOLEANS | {name: True, f"not{name}": False, f"un{name}": False}).get(code_key(text))
    return None if answer is None else (answer,)


def is_area_code(column: Column) -> bool:
    return column.kind == "text" and column.name.endswith("_code")


def read_area_code(text: str) -> Outcome:
    code = folded(text)
    return (code.upper(),) if re.fullmatch(r"[a-z]\d{8}", code) else read_text(text)


def read_text(text: str) -> Outcome:
    text = trimmed(text)
    if re.fullmatch(r"\d([.,]\d+)?[eE]\+\d+", text):
        return Bad("is a long number that has lost digits. Export the column again as text")
    # A column of ids with a gap in it is often saved as 123.0.
    whole = re.fullmatch(r"(\d+)\.0", text)
    return (whole[1] if whole else text,)
