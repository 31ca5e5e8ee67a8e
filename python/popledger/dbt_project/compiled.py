"""Run the models as dbt compiled them, without dbt's cost for each node.

For work that builds the same models hundreds of times on small data.
"""

import json
import runpy
import tempfile
from collections.abc import Callable
from functools import cache
from graphlib import TopologicalSorter
from pathlib import Path
from typing import Any

from popledger import digests, project, warehouse
from popledger.dbt_project import cache as project_cache
from popledger.dbt_project import process
from popledger.errors import BuildError
from popledger.warehouse import Connection, literal

Node = dict[str, Any]
_KEPT = ("name", "resource_type", "schema", "language", "compiled_code", "original_file_path")


def build_models(connection: Connection, *names: str) -> None:
    """Build the named models and all that they depend on, in a loaded warehouse."""
    for node in with_ancestors(names):
        connection.execute(f"create schema if not exists {node['schema']}")
        relation = f"{node['schema']}.{node['name']}"
        path = project.ROOT / node["original_file_path"]
        if node["resource_type"] == "seed":
            query = f"from read_csv({literal(str(path))}, header=true, types=?)"
            types = node["column_types"]
            connection.execute(f"create or replace table {relation} as {query}", [types])
        elif node["language"] == "python":
            connection.register("result", _python_model(path)(_Context(connection), connection))
            connection.execute(f"create or replace table {relation} as from result")
            connection.unregister("result")
        else:
            kind = "view" if node["materialized"] == "view" else "table"
            connection.execute(f"create or replace {kind} {relation} as {node['compiled_code']}")


def failing_rows(connection: Connection, test: str) -> list[dict[str, Any]]:
    """The rows that a data test objects to. Its models must have been built."""
    rows = connection.sql(nodes()[test]["compiled_code"]).to_arrow_table()
    return list(rows.to_pylist())


def parents(name: str) -> list[str]:
    return list(nodes()[name]["parents"])


class _Context:
    """The part of a Python model's `dbt` argument that our models use."""

    def __init__(self, connection: Connection) -> None:
        self._connection = connection

    def ref(self, name: str) -> Any:
        return self.source(nodes()[name]["schema"], name)

    def source(self, schema: str, name: str) -> Any:
        return self._connection.sql(f"from {schema}.{name}")


@cache
def _python_model(path: Path) -> Callable[..., Any]:
    model: Callable[..., Any] = runpy.run_path(str(path))["model"]
    return model


def with_ancestors(names: tuple[str, ...]) -> list[Node]:
    graph: dict[str, list[str]] = {}
    waiting = list(names)
    while waiting:
        name = waiting.pop()
        if name not in graph:
            graph[name] = parents(name)
            waiting += graph[name]
    return [nodes()[name] for name in TopologicalSorter(graph).static_order()]


@cache
def nodes() -> dict[str, Node]:
    """Every model, seed and data test, by name."""
    fingerprint = project_cache.project_fingerprint() + digests.of_files([Path(__file__)])
    with tempfile.TemporaryDirectory() as scratch:
        path = Path(scratch) / "compiled.json"
        project_cache.fetch(path.name, path)
        compiled = json.loads(path.read_bytes()) if path.exists() else {}
        if compiled.get("fingerprint") != fingerprint:
            compiled = {"fingerprint": fingerprint, "nodes": _compile(Path(scratch))}
            path.write_text(json.dumps(compiled), encoding="utf-8")
            project_cache.store(path, path.name)
    return dict(compiled["nodes"])


def _compile(folder: Path) -> dict[str, Node]:
    with warehouse.connect(folder / warehouse.FILE_NAME) as connection:
        # A warehouse with no table would be given the demo data.
        warehouse.record_format(connection, synthetic=True)
    target = process.invoke(["compile", "--exclude", "resource_type:unit_test"], folder)
    results = process.read_artifact(target, "run_results.json")["results"]
    if broken := [result["message"] for result in results if result["status"] == "error"]:
        raise BuildError(*broken)
    manifest = process.read_artifact(target, "manifest.json")
    built, sources = manifest["nodes"], manifest["sources"]
    return {
        node["name"]: {
            **{field: node.get(field) for field in _KEPT},
            "materialized": node["config"]["materialized"],
            "column_types": node["config"].get("column_types"),
            "parents": [
                built[p]["name"] for p in node["depends_on"].get("nodes", []) if p in built
            ],
            "sources": [
                f"{sources[p]['schema']}.{sources[p]['name']}"
                for p in node["depends_on"].get("nodes", [])
                if p in sources
            ],
            "tags": node["tags"],
        }
        for node in built.values()
    }
