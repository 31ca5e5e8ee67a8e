"""SQL for values that are already in their plain form, and need no more than a cast."""

from dataclasses import dataclass

from popledger.inputs.specification import Column
from popledger.inputs.values import dates, labels, numbers
from popledger.warehouse import literal

# The first whole number that each type cannot tell from its neighbour.
_INEXACT_FROM = {"FLOAT": 2**24, "DOUBLE": 10**15}
# Not 1.234, whose point may part the thousands.
_WHOLE_OR_DECIMAL = r"-?(\d+(\.(\d\d?|\d{4,}))?|(0|\d{4,})\.\d{3})"


@dataclass(frozen=True)
class Plain:
    condition: str
    # One for each column of `raw` that the input column makes.
    values: tuple[str, ...]


def raw_columns(column: Column) -> dict[str, str]:
    """The name and type of each column of `raw` that an input column makes."""
    name = column.name
    if column.kind == "age":
        return {f"{name}_from": "integer", f"{name}_to": "integer", name: "varchar"}
    if column.kind == "partial_date":
        return {name: "date", f"{name}_precision": "varchar"}
    types = {"text": "varchar", "code": "varchar", "year": "integer", "number": "double"}
    return {name: types.get(column.kind, column.kind)}


def is_numeric(sql_type: str) -> bool:
    return sql_type in _INEXACT_FROM or sql_type.startswith("DECIMAL") or _is_integer(sql_type)


def as_text(cell: str, sql_type: str) -> str:
    """The same text for the same value in any format, and '' for null."""
    text = f"{cell}::varchar"
    if is_numeric(sql_type) and not _is_integer(sql_type):
        text = (
            f"case when abs({cell}) >= {_INEXACT_FROM.get(sql_type, 10**18)} "
            f"then printf('%.16e', {cell}::double) "
            f"when {cell} = floor({cell}) then {cell}::bigint::varchar else {text} end"
        )
    elif sql_type == "TIMESTAMP WITH TIME ZONE":
        text = f"timezone('UTC', {cell})::varchar || 'Z'"
    return f"coalesce({text}, '')"


def plain(column: Column, cell: str, sql_type: str) -> Plain:
    is_text = sql_type == "VARCHAR"
    match column.kind:
        case "text" if is_text:
            # With a digit in it, it is neither a missing marker nor a total.
            letters = "A-Z" if labels.is_area_code(column) else "A-Za-z"
            return Plain(rf"regexp_full_match({cell}, '[{letters}_/-]*\d[\w/-]*')", (cell,))
        case "text" if is_numeric(sql_type):
            exact = f"abs({cell}) < {_INEXACT_FROM.get(sql_type, 10**18)}"
            return Plain(f"{exact} and {cell} = floor({cell})", (f"{cell}::bigint::varchar",))
        case "code" if is_text:
            return Plain(f"{cell} in ({', '.join(map(literal, column.codes))})", (cell,))
        case "boolean" if is_text:
            return Plain(f"{cell} in ('true', 'false')", (f"{cell} = 'true'",))
        case "boolean" if sql_type == "BOOLEAN":
            return Plain(f"{cell} is not null", (cell,))
        case "integer" | "year" | "number" if is_text or is_numeric(sql_type):
            return _number(column, cell, sql_type)
        case "date" | "partial_date" if is_text or sql_type == "DATE":
            day = f"try_cast({cell} as date)"
            condition = f"{day} between '{dates.FIRST_YEAR}-01-01' and '{dates.LAST_YEAR}-12-31'"
            if is_text:
                condition += rf" and regexp_full_match({cell}, '\d{{4}}-\d\d-\d\d')"
            return Plain(condition, (day,) if column.kind == "date" else (day, "'day'"))
    return Plain("false", ("null",) * len(raw_columns(column)))


def _number(column: Column, cell: str, sql_type: str) -> Plain:
    is_whole = sql_type == "VARCHAR" or _is_integer(sql_type)
    pattern = _WHOLE_OR_DECIMAL if column.kind == "number" else r"-?\d+"
    conditions = [f"regexp_full_match({cell}, '{pattern}')"] * (sql_type == "VARCHAR")
    low, high = numbers.bounds(column)
    if is_whole and column.kind != "number":
        # DuckDB would repeat the cast for each condition, so there is only one.
        number = f"try_cast({cell} as integer)"
        limits = f"{-(2**31) if low is None else low} and {2**31 if high is None else high}"
        return Plain(" and ".join([*conditions, f"{number} between {limits}"]), (number,))
    # Through text, a four-byte 0.1 stays 0.1.
    number = f"try_cast({cell}{'::varchar' * (sql_type == 'FLOAT')} as double)"
    conditions.append(f"isfinite({number})")
    conditions += [f"{number} >= {low}"] * (low is not None)
    conditions += [f"{number} <= {high}"] * (high is not None)
    if column.kind != "number":
        conditions.append(f"{number} = try_cast({number} as integer)")
        number = f"try_cast({number} as integer)"
    return Plain(" and ".join(conditions), (number,))


def _is_integer(sql_type: str) -> bool:
    return sql_type.endswith(("INT", "INTEGER"))
