"""What dbt knows of the project: each model, seed and test, with its parents, tags and columns.

dbt takes seconds to say, so its answer is kept until a file of the project changes.
"""

import json
from collections.abc import Iterable, Set
from dataclasses import dataclass
from functools import cache
from graphlib import TopologicalSorter
from pathlib import Path
from typing import Any

from popledger import warehouse
from popledger.dbt_project import cache as project_cache
from popledger.dbt_project import code_reads, process
from popledger.errors import BuildError, InputError
from popledger.progress import Progress
from popledger.storage import digests, scratch

_CACHED = "manifest.json"
_USUAL_TEST = {"limit": None, "fail_calc": "count(*)", "warn_if": "!= 0", "error_if": "!= 0"}


@dataclass(frozen=True)
class Node:
    name: str
    # `model`, `seed` or `test`.
    kind: str
    schema: str
    # Its file, from the project's root.
    path: str
    language: str | None
    materialized: str
    # As compiled for DuckDB.
    code: str | None
    description: str
    # The `data_type` and `description` of each column that its YAML lists.
    columns: dict[str, dict[str, str]]
    seed_types: dict[str, str] | None
    tags: list[str]
    meta: dict[str, Any]
    # What it declares that it reads directly: nodes by name, and sources as `schema.table`.
    parents: list[str]
    sources: list[str]
    # The relations that its code names, whatever it declares.
    reads: list[str]
    # Whether running `code` is all that dbt would do for it.
    is_plain: bool = True
    # Whether dbt runs other SQL around it, which could read anything.
    has_hooks: bool = False
    # For a test.
    only_warns: bool = False

    @property
    def relation(self) -> str:
        return f"{self.schema}.{self.name}"

    @property
    def is_person_level(self) -> bool:
        return "person" in self.tags

    @property
    def needs(self) -> list[list[str]]:
        """Any one of these sets fills it. An input is `table` or `table.optional_column`."""
        return list(self.meta.get("needs", []))

    def still_needs(self, supplied: Set[str]) -> str | None:
        """What is lacking, in words, or None if nothing is known to be."""
        gaps = [[need for need in option if need not in supplied] for option in self.needs]
        if not gaps or not all(gaps):
            return None
        smallest = [gap for gap in gaps if not any(set(other) < set(gap) for other in gaps)]
        return "; or ".join(dict.fromkeys(", ".join(gap) for gap in smallest))


@cache
def nodes() -> dict[str, Node]:
    """Every model, seed and data test, by name."""
    fields = _remembered()
    if fields is None:
        with scratch.folder() as folder:
            fields = _ask_dbt(folder)
            (folder / _CACHED).write_text(json.dumps({_version_in_use(): fields}), encoding="utf-8")
            project_cache.store(folder / _CACHED, _CACHED)
    return {node["name"]: Node(**node) for node in fields}


def prepare(progress: Progress) -> None:
    """Before a run. A notebook may outlive an edit, and would then release by the old lineage."""
    if _version() != _version_in_use():
        raise InputError("The dbt project has changed since Python read it. Restart Python.")
    if _remembered() is None:
        progress.step("Reading the dbt project, which is done once after installing")
    nodes()


def marts() -> dict[str, Node]:
    return {
        name: node
        for name, node in nodes().items()
        if (node.kind, node.schema) == ("model", "marts") and node.materialized != "ephemeral"
    }


def with_ancestors(names: Iterable[str]) -> list[Node]:
    """Parents come before their children."""
    graph: dict[str, list[str]] = {}
    waiting = list(names)
    while waiting:
        name = waiting.pop()
        if name not in graph:
            graph[name] = nodes()[name].parents
            waiting += graph[name]
    return [nodes()[name] for name in TopologicalSorter(graph).static_order()]


def sources_behind(*names: str) -> set[str]:
    """Every source that these nodes draw on, as `schema.table`."""
    return {source for node in with_ancestors(names) for source in node.sources}


def _version() -> str:
    readers = [Path(__file__), Path(code_reads.__file__)]
    return project_cache.project_fingerprint() + digests.of_files(readers)


_version_in_use = cache(_version)


def _remembered() -> list[dict[str, Any]] | None:
    try:
        return list(json.loads((project_cache.folder() / _CACHED).read_bytes())[_version_in_use()])
    except (OSError, ValueError, KeyError, TypeError):
        return None


def _ask_dbt(folder: Path) -> list[dict[str, Any]]:
    with warehouse.connect(folder / warehouse.FILE_NAME) as connection:
        # A warehouse with no table would be given the demo data.
        warehouse.record_format(connection, synthetic=True)
    with process.started(folder) as dbt:
        results = dbt(["compile", "--write-json"], None, lambda done, total: None)
    if broken := [result["message"] for result in results if result["status"] == "error"]:
        raise BuildError(*broken)
    manifest = json.loads((folder / process.TARGET / "manifest.json").read_bytes())
    in_order = sorted(manifest["nodes"].values(), key=lambda node: node["original_file_path"])
    return [_fields(node, manifest["nodes"], manifest["sources"]) for node in in_order]


def _fields(node: Any, built: Any, sources: Any) -> dict[str, Any]:
    read = node["depends_on"].get("nodes", [])
    return {
        "name": node["name"],
        "kind": node["resource_type"],
        "schema": node["schema"],
        "path": node["original_file_path"],
        "language": node.get("language"),
        "materialized": node["config"]["materialized"],
        "code": node.get("compiled_code"),
        "description": _one_line(node["description"]),
        "columns": {
            name: {
                "data_type": column["data_type"],
                "description": _one_line(column["description"]),
            }
            for name, column in node["columns"].items()
        },
        "seed_types": node["config"].get("column_types"),
        "is_plain": _is_plain(node),
        "has_hooks": _has_hooks(node),
        "only_warns": node["config"].get("severity", "").lower() == "warn",
        "tags": node["tags"],
        "meta": node["config"]["meta"],
        "parents": [built[key]["name"] for key in read if key in built],
        "sources": [
            f"{sources[key]['schema']}.{sources[key]['name']}" for key in read if key in sources
        ],
        "reads": _reads(node),
    }


def _reads(node: Any) -> list[str]:
    if node["resource_type"] == "seed":
        return []
    # dbt adds code of its own to a Python model.
    code = node["raw_code"] if node["language"] == "python" else node.get("compiled_code")
    return code_reads.of_model(node["language"], code)


def _has_hooks(node: Any) -> bool:
    return any(node["config"].get(key) for key in ("pre-hook", "post-hook", "sql_header"))


def _is_plain(node: Any) -> bool:
    config = node["config"]
    if _has_hooks(node) or any(config.get(k) not in (v, None) for k, v in _USUAL_TEST.items()):
        return False
    if node["resource_type"] == "seed":
        return bool(config["column_types"])
    # A mart that does not say what it needs is a user's own.
    is_own = node["schema"] == "marts" and "needs" not in config["meta"]
    is_simple = config["materialized"] in ("table", "view", "test")
    return bool(is_simple and node.get("compiled_code") and not is_own)


def _one_line(text: str) -> str:
    return " ".join(text.split())
