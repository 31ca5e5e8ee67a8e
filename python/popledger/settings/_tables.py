"""Write the settings into the warehouse, where SQL and Python models can both read them.

A section's plain values make the one row of `settings.<section>`. Each list or mapping makes
a table `settings.<section>_<field>`. Values never pass through Jinja or SQL text, and a change
of setting does not make dbt parse the project again.
"""

from datetime import date
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

import pyarrow as pa
from pydantic import BaseModel

from popledger.settings._file import Settings
from popledger.settings._section import Section
from popledger.warehouse import Connection, write_table

_ARROW_TYPES = {
    bool: pa.bool_(),
    int: pa.int32(),
    float: pa.float64(),
    str: pa.string(),
    date: pa.date32(),
}


def write_settings(connection: Connection, settings: Settings) -> None:
    for name, section in settings.by_name.items():
        if section.read_by_models:
            for table_name, table in section_tables(name, section).items():
                write_table(connection, "settings", table_name, table)


def section_tables(name: str, section: Section) -> dict[str, pa.Table]:
    tables, plain = {}, {}
    for field, info in type(section).model_fields.items():
        annotation, given = _bare(info.annotation), getattr(section, field)
        if get_origin(annotation) in (dict, list):
            columns = section.table_columns.get(field, ())
            tables[f"{name}_{field}"] = _collection_table(annotation, given, columns)
        else:
            plain[field] = pa.array([given], _arrow_type(annotation))
    return {name: pa.table(plain), **tables} if plain else tables


def _collection_table(annotation: Any, given: Any, columns: tuple[str, ...]) -> pa.Table:
    arguments = [_bare(argument) for argument in get_args(annotation)]
    if get_origin(annotation) is dict:
        rows = [dict(zip(columns, item, strict=True)) for item in (given or {}).items()]
    elif isinstance(arguments[0], type) and issubclass(arguments[0], BaseModel):
        fields = arguments[0].model_fields
        columns, arguments = tuple(fields), [_bare(info.annotation) for info in fields.values()]
        rows = [item.model_dump() for item in given or []]
    else:
        rows = [{columns[0]: item} for item in given or []]
    types = [_arrow_type(argument) for argument in arguments]
    return pa.Table.from_pylist(rows, pa.schema(zip(columns, types, strict=True)))


def _bare(annotation: Any) -> Any:
    """A type without its constraints or its `| None`."""
    if get_origin(annotation) in (Annotated, Union, UnionType):
        return _bare(next(part for part in get_args(annotation) if part is not NoneType))
    return annotation


def _arrow_type(annotation: Any) -> pa.DataType:
    if get_origin(annotation) is Literal:
        return _ARROW_TYPES[type(get_args(annotation)[0])]
    return _ARROW_TYPES[annotation]
