"""Read a user's own suites, from INPUT_DIR/expectations/, and name every fault in them."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal

import duckdb
import yaml
from pydantic import BaseModel, ConfigDict, Field, ValidationError

from popledger.errors import InputError
from popledger.quality import suites

FOLDER = "expectations"
# A suite that is in neither subfolder runs last, when it can read every table.
_STAGES: dict[str, suites.Stage] = {"inputs": "inputs", "marts": "marts", ".": "marts"}


class _Strict(BaseModel):
    model_config = ConfigDict(extra="forbid")


class _Expectation(_Strict):
    name: str = Field(min_length=1)
    severity: Literal["error", "warning"]
    message: str = Field(min_length=1)
    type: str
    kwargs: dict[str, Any] = {}


class _Batch(_Strict):
    query: str
    expectations: list[_Expectation] = Field(min_length=1)


class _Suite(_Strict):
    batches: list[_Batch] = Field(min_length=1)


@dataclass(frozen=True)
class OwnBatch:
    place: str
    stage: suites.Stage
    query: str
    expectations: list[dict[str, Any]]


def files(input_folder: Path) -> dict[str, Path]:
    """The files of the suites' folder, by their names within the input folder."""
    found = {
        path.relative_to(input_folder).as_posix(): path
        for path in sorted((input_folder / FOLDER).rglob("*"))
        if path.is_file() and path.suffix.lower() not in (".md", ".bak")
    }
    return {name: path for name, path in found.items() if "/." not in name}


def read(input_folder: Path) -> list[OwnBatch]:
    batches: list[OwnBatch] = []
    faults: list[str] = []
    for name, path in files(input_folder).items():
        try:
            batches += _read_suite(name, path)
        except InputError as error:
            faults += error.faults
    names = suites.built_in_names() if batches else set()
    for batch in batches:
        faults += _query_faults(batch)
        for entry in batch.expectations:
            place = f"{batch.place}, check {entry['name']}"
            if entry["name"] in names:
                faults.append(f"{place}: another check has this name.")
            names.add(entry["name"])
            faults += [f"{place}: {fault}." for fault in _expectation_faults(entry)]
    if faults:
        raise InputError(*faults)
    return batches


def _read_suite(name: str, path: Path) -> list[OwnBatch]:
    stage = _STAGES.get(Path(name).parent.relative_to(FOLDER).as_posix().lower())
    if stage is None or path.suffix.lower() not in (".yml", ".yaml"):
        raise InputError(
            f"{name}: would not be run. A suite is a .yml file in {FOLDER}/, "
            f"{FOLDER}/inputs/ or {FOLDER}/marts/."
        )
    try:
        # Given bytes, PyYAML knows UTF-8 and UTF-16 by their marks.
        text = path.read_bytes()
        _refuse_repeated_keys(name, yaml.compose(text, yaml.SafeLoader), set())
        suite = _Suite.model_validate(yaml.safe_load(text))
    except ValidationError as error:
        raise InputError(*(_described(name, fault) for fault in error.errors())) from error
    except yaml.MarkedYAMLError as error:
        line = f", line {error.problem_mark.line + 1}" if error.problem_mark else ""
        raise InputError(f"{name}{line}: is not valid YAML: {error.problem}.") from error
    except (yaml.YAMLError, ValueError) as error:
        raise InputError(f"{name}: is not YAML in UTF-8: {str(error).splitlines()[0]}.") from error
    return [
        OwnBatch(f"{name}, batch {number}", stage, **batch.model_dump())
        for number, batch in enumerate(suite.batches, 1)
    ]


def _refuse_repeated_keys(name: str, node: yaml.Node | None, seen: set[int]) -> None:
    """YAML keeps only the last of two equal keys, which would drop checks in silence."""
    if id(node) in seen:
        return
    seen.add(id(node))
    if isinstance(node, yaml.SequenceNode):
        for item in node.value:
            _refuse_repeated_keys(name, item, seen)
    elif isinstance(node, yaml.MappingNode):
        keys = []
        for key, item in node.value:
            if key.value in keys:
                raise InputError(f"{name}, line {key.start_mark.line + 1}: repeats {key.value}.")
            keys.append(key.value)
            _refuse_repeated_keys(name, item, seen)


def _described(name: str, fault: Any) -> str:
    if not fault["loc"]:
        return f"{name}: must hold `batches:`, a list of queries with their expectations."
    place = " ".join(str(part + 1) if isinstance(part, int) else part for part in fault["loc"])
    cause = {
        "extra_forbidden": "is not a known key",
        "missing": "is missing",
        "model_type": "must be a set of keys and values",
    }.get(fault["type"], fault["msg"])
    return f"{name}, {place}: {cause}."


def _query_faults(batch: OwnBatch) -> Iterator[str]:
    try:
        statements = duckdb.extract_statements(batch.query)
    except duckdb.Error as error:
        yield f"{batch.place}: the query is not valid SQL: {str(error).splitlines()[0]}"
        return
    if [statement.type for statement in statements] != [duckdb.StatementType.SELECT]:
        yield f"{batch.place}: the query must be one SELECT statement."


def _expectation_faults(entry: dict[str, Any]) -> Iterator[str]:
    if "row_condition" in entry["kwargs"]:
        yield "put the row_condition in the query's WHERE clause"
        return
    try:
        suites.expectation(entry)
    except Exception as error:  # Great Expectations raises many unrelated kinds.
        yield f"Great Expectations refuses {entry['type']}: {' '.join(str(error).split())}"
