"""What a model's code reads, whatever it declares. Code that cannot be followed reads `UNKNOWN`."""

import ast
import json
from collections.abc import Iterator
from functools import cache
from typing import Any

from popledger import warehouse

UNKNOWN = "unknown"

# Table functions that make rows from their arguments alone. Any other may open a file or a table.
_GENERATORS = {"range", "generate_series", "unnest", "repeat", "json_each", "json_tree"}

_LIBRARIES = {"typing", "math", "itertools", "numpy", "pandas", "pyarrow", "scipy.stats"}
_FETCHES = {"df", "to_df", "fetchdf", "fetchall", "fetchnumpy", "arrow", "to_arrow_table"}
# A relation's methods that take a piece of SQL, with the words that make a query of it.
_NARROWINGS = {
    **dict.fromkeys(["filter", "project", "select", "aggregate", "limit", "distinct"], "select"),
    "order": "select 1 order by",
}
_WAYS_OUT = {
    *("open", "eval", "exec", "compile", "getattr", "globals", "locals", "vars"),
    *("io", "os", "sys", "lib", "fs", "csv", "json", "parquet", "feather", "dataset", "ipc"),
    *("fromfile", "fromregex", "genfromtxt", "memmap", "memory_map", "input_stream"),
    *("ExcelFile", "HDFStore", "OSFile"),
}


def of_model(language: str | None, code: str | None) -> list[str]:
    """A Python model that keeps to its refs reads nothing besides them."""
    if not code:
        return [UNKNOWN]
    if language == "python":
        return [] if python_keeps_to_its_refs(code) else [UNKNOWN]
    return sorted(of_sql(code))


def of_sql(query: str) -> frozenset[str]:
    """The relations in a query, by DuckDB's own parser: `schema.table`, or a bare name."""
    options = "skip_null := true, skip_empty := true, skip_default := true"
    parse = f"select json_serialize_sql({warehouse.literal(query)}, {options})"
    with _parser().cursor() as cursor:
        tree = json.loads(cursor.execute(parse).fetchall()[0][0])
    return frozenset([UNKNOWN] if tree["error"] else _relations(tree, frozenset()))


def python_keeps_to_its_refs(code: str) -> bool:
    """Whether a Python model only fetches its refs and sources, and calculates with them.

    This catches a model that reaches for other data in any ordinary way. It is not a sandbox.
    """
    tree = ast.parse(code)
    arguments = [
        [argument.arg for argument in node.args.args]
        for node in tree.body
        if isinstance(node, ast.FunctionDef) and node.name == "model"
    ]
    if [len(names) for names in arguments] != [2]:
        return False
    dbt, session = arguments[0]
    above = {child: node for node in ast.walk(tree) for child in ast.iter_child_nodes(node)}
    for node in ast.walk(tree):
        match node:
            case ast.Import(names=names) if not all(_is_pure(name.name) for name in names):
                return False
            case ast.ImportFrom(module=module, names=names):
                if not _is_pure(module or "") or any(_leads_out(name.name) for name in names):
                    return False
            case ast.Name(id=name) if name == dbt and not _is_fetched(node, above):
                return False
            case ast.Name(id=name) if name == session or _leads_out(name):
                return False
            case ast.Attribute(attr=name) if _leads_out(name):
                return False
    return True


@cache
def _parser() -> warehouse.Connection:
    return warehouse.connect(":memory:")


def _relations(part: Any, steps: frozenset[str]) -> Iterator[str]:
    """`steps` are the names of the common table expressions that this part can see."""
    if isinstance(part, dict):
        for step in part.pop("cte_map", {}).get("map", ()):
            yield from _relations(step["value"], steps)
            steps |= {step["key"].lower()}
        kind = part.get("type")
        if kind == "RECURSIVE_CTE_NODE":
            yield from _relations(part.pop("left"), steps)
            steps |= {part["cte_name"].lower()}
        elif kind == "BASE_TABLE":
            name = ".".join(filter(None, [part.get("schema_name"), part["table_name"]])).lower()
            if part.get("catalog_name", "warehouse").lower() != "warehouse":
                yield UNKNOWN
            elif "schema_name" in part or name not in steps:
                # DuckDB takes a bare name with a dot for a file.
                yield UNKNOWN if "." in part["table_name"] else name
        elif kind == "TABLE_FUNCTION":
            if part["function"].get("function_name", "").lower() not in _GENERATORS:
                yield UNKNOWN
        elif kind == "SHOW_REF" and "query" not in part:
            yield UNKNOWN
    for inner in part.values() if isinstance(part, dict) else part:
        if inner and isinstance(inner, dict | list):
            yield from _relations(inner, steps)


def _is_pure(module: str) -> bool:
    return module in _LIBRARIES or module.startswith("popledger.methods")


def _leads_out(name: str) -> bool:
    return name in _WAYS_OUT or name.startswith(("read_", "load", "__"))


def _is_fetched(dbt: ast.AST, above: dict[ast.AST, ast.AST]) -> bool:
    match above[dbt]:
        case ast.Attribute(attr="config"):
            return True
        case ast.Attribute(attr="ref" | "source") as method if isinstance(above[method], ast.Call):
            return _stays_within(above[method], above, frozenset())
    return False


def _stays_within(relation: ast.AST, above: dict[ast.AST, ast.AST], names: frozenset[str]) -> bool:
    """Whether a relation ends up fetched or returned. Its methods take SQL, so that is read too."""
    match above[relation]:
        case ast.Return():
            return True
        case ast.Attribute(attr=method) if method in _FETCHES:
            return True
        case ast.Attribute(attr=method) as called if method in _NARROWINGS:
            call = above[called]
            return (
                isinstance(call, ast.Call)
                and not call.keywords
                and all(
                    isinstance(given, ast.Constant)
                    and not of_sql(f"{_NARROWINGS[method]} {given.value!s}")
                    for given in call.args
                )
                and _stays_within(call, above, names)
            )
        case ast.Assign(targets=[ast.Name(id=name)]):
            return name in names or all(
                _stays_within(node, above, names | {name})
                for node in above
                if isinstance(node, ast.Name) and node.id == name and isinstance(node.ctx, ast.Load)
            )
    return False
