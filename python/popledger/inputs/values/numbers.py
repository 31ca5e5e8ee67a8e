"""Numbers with either decimal mark, and with or without thousands separators."""

import math
import re
from collections.abc import Collection, Mapping

from popledger.inputs.specification import Column
from popledger.inputs.values.outcome import Bad, Outcome
from popledger.inputs.words import folded

_LARGEST_INTEGER = 2**31 - 1


def _pattern(mark: str, other: str) -> re.Pattern[str]:
    grouped = rf"[1-9]\d{{0,2}}(?P<gap>[{other} '\u2019])\d{{3}}(?:(?P=gap)\d{{3}})*"
    # An exponent has a point or a sign, as programs write it: 1e3 is more likely a code.
    exponent = rf"\d+[{mark}]\d+e[+-]?\d+|\d+e[+-]\d+"
    return re.compile(
        rf"[+-]?(?:(?:\d+|{grouped})(?:[{mark}]\d*)?|[{mark}]\d+|{exponent})", re.ASCII
    )


_PATTERNS = {".": _pattern(".", ","), ",": _pattern(",", ".")}
_TO_PYTHON = {".": str.maketrans("", "", ", '\u2019"), ",": str.maketrans(",", ".", ". '\u2019")}


def bounds(column: Column) -> tuple[float | None, float | None]:
    return (1000, 2999) if column.kind == "year" else (column.minimum, column.maximum)


def expected(column: Column) -> str:
    if column.kind == "year":
        return "a year of four digits"
    low, high = bounds(column)
    return (
        ("a whole number" if column.kind == "integer" else "a number")
        + (f", at least {low}" if low is not None else "")
        + (f", at most {high}" if high is not None else "")
    )


def read_numbers(texts: Collection[str], column: Column, usual: str | None) -> dict[str, Outcome]:
    """The column as a whole decides the decimal mark, and `usual` only where it cannot."""
    readings = {mark: {text: _number(text, mark) for text in texts} for mark in _PATTERNS}
    shown = _marks_shown(readings)
    if not shown:
        # A sex ratio of 104.043 cannot be 104,043.
        fitting = [m for m in _PATTERNS if all(_fits(n, column) for n in readings[m].values())]
        shown = fitting if len(fitting) == 1 and column.maximum is not None and not usual else []
    mark = shown[0] if len(shown) == 1 else None if shown else usual
    not_a_number = Bad(f"is not {expected(column)}")
    outcomes: dict[str, Outcome] = {}
    for text in texts:
        point, comma = readings["."][text], readings[","][text]
        number = readings[mark or "."][text]
        if mark is None and point != comma:
            outcomes[text] = _MIXED if shown else _AMBIGUOUS
        elif number is None or not _fits(number, column):
            outcomes[text] = not_a_number
        else:
            outcomes[text] = (number if column.kind == "number" else int(number),)
    return outcomes


def decimal_mark(texts: Collection[str]) -> str | None:
    """The mark that these numbers show, if they show only one."""
    shown = _marks_shown({mark: {t: _number(t, mark) for t in texts} for mark in _PATTERNS})
    return shown[0] if len(shown) == 1 else None


def _marks_shown(readings: Mapping[str, Mapping[str, float | None]]) -> list[str]:
    return [
        mark
        for mark, other in ((".", ","), (",", "."))
        if any(n is not None and readings[other][t] is None for t, n in readings[mark].items())
    ]


_AMBIGUOUS = Bad(
    "may have a decimal mark or a thousands separator. Set files.decimal_mark to point or comma "
    "in popledger.yml"
)
_MIXED = Bad("is in a column that mixes decimal points and decimal commas. Use one throughout")


def _number(text: str, mark: str) -> float | None:
    text = text.strip().lower() if text.isascii() else folded(text).replace("\u2212", "-")
    return float(text.translate(_TO_PYTHON[mark])) if _PATTERNS[mark].fullmatch(text) else None


def _fits(number: float | None, column: Column) -> bool:
    if number is None:
        return True
    low, high = bounds(column)
    return (
        math.isfinite(number)
        and (low is None or number >= low)
        and (high is None or number <= high)
        and (column.kind == "number" or (number.is_integer() and abs(number) <= _LARGEST_INTEGER))
    )
