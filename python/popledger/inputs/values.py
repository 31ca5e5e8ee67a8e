"""SQL that parses one column of text on purpose. A value that cannot be parsed becomes null."""

from dataclasses import dataclass

from popledger.inputs.specification import Column
from popledger.warehouse import literal


@dataclass(frozen=True)
class Parsed:
    # SQL for each column of `raw` that this input column makes. The first is null if it is bad.
    columns: dict[str, str]
    expected: str


def parse(column: Column, text: str) -> Parsed:
    """`text` is SQL for the column's trimmed text."""
    name = column.name
    match column.kind:
        case "text":
            return Parsed({name: text}, "text")
        case "code":
            codes = ", ".join(map(literal, column.codes))
            code = f"case when lower({text}) in ({codes}) then lower({text}) end"
            return Parsed({name: code}, f"one of {', '.join(column.codes)}")
        case "boolean":
            return Parsed({name: f"try_cast({text} as boolean)"}, "true or false")
        case "integer" | "year" | "number":
            return _number(column, text)
        case "date":
            return Parsed({name: _date(text)}, "a date such as 1991-04-21")
        case "partial_date":
            return _partial_date(name, text)
        case "age":
            return _age(name, text)


def _number(column: Column, text: str) -> Parsed:
    number = f"try_cast({text} as double)"
    low, high = (1000, 2999) if column.kind == "year" else (column.minimum, column.maximum)
    conditions = [f"isfinite({number})"]
    expected = {"year": "a year", "integer": "a whole number"}.get(column.kind, "a number")
    if low is not None:
        conditions.append(f"{number} >= {low}")
        expected += f", at least {low}"
    if high is not None:
        conditions.append(f"{number} <= {high}")
        expected += f", at most {high}"
    if column.kind != "number":
        conditions.append(f"{number} = floor({number})")
        number = f"try_cast({number} as integer)"
    return Parsed(
        {column.name: f"case when {' and '.join(conditions)} then {number} end"}, expected
    )


def _date(text: str) -> str:
    return f"case when {text} like '____-__-__' then try_cast({text} as date) end"


def _partial_date(name: str, text: str) -> Parsed:
    first_day = f"{text} || case length({text}) when 4 then '-01-01' when 7 then '-01' else '' end"
    precision = f"case length({text}) when 4 then 'year' when 7 then 'month' else 'day' end"
    return Parsed(
        {name: _date(first_day), f"{name}_precision": precision},
        "a date such as 1991-04-21, 1991-04 or 1991",
    )


def _age(name: str, text: str) -> Parsed:
    def part(pattern: str, group: int = 1) -> str:
        return f"try_cast(regexp_extract(lower({text}), '^{pattern}$', {group}) as integer)"

    single, band = r"(\d{1,3})", r"(\d{1,3}) *(?:-|to) *(\d{1,3})"
    under, over = r"under (\d{1,3})", r"(\d{1,3}) *(?:\+|and over)"
    age_from = f"coalesce({part(single)}, {part(band)}, {part(over)}, 0 * {part(under)})"
    age_to = f"coalesce({part(single)}, {part(band, 2)}, {part(under)} - 1)"
    return Parsed(
        {
            f"{name}_from": f"case when {age_from} <= coalesce({age_to}, 130) then {age_from} end",
            f"{name}_to": age_to,
            name: text,
        },
        "an age such as 7, 20-24, 20 to 24, 90+, Under 20 or 40 and over",
    )
