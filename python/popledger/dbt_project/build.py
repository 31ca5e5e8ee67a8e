"""Build the models in a warehouse, and turn dbt's data tests into findings."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from popledger import warehouse
from popledger.dbt_project import process
from popledger.errors import BuildError, without_values
from popledger.quality.findings import EXAMPLES, Finding, describe_rows


def build(
    folder: Path,
    selection: Sequence[str] = (),
    on_node: process.OnNode = lambda done, total: None,
    program: process.Program = process.ON_DUCKDB,
) -> list[Finding]:
    with prepared(folder, selection, on_node, program) as finish:
        return finish()


@contextmanager
def prepared(
    folder: Path,
    selection: Sequence[str],
    on_node: process.OnNode,
    program: process.Program = process.ON_DUCKDB,
) -> Iterator[Callable[[], list[Finding]]]:
    """A build that reads the project at once, and the warehouse only when it is called."""
    # Unit tests check the code, which a user's data cannot change.
    arguments = ["build", "--exclude-resource-type", "unit_test", *selection]
    if warehouse.limits().threads == 1:
        # Each of dbt's threads also works on its own query.
        arguments += ["--threads", "1"]
    path = folder / warehouse.FILE_NAME if program == process.ON_DUCKDB else None
    with process.started(arguments, folder, program) as finish:
        yield lambda: _findings(finish(on_node), path)


def _findings(target: Path, path: Path | None) -> list[Finding]:
    results = process.read_artifact(target, "run_results.json")["results"]
    broken = [f"{r['unique_id']}: {r['message']}" for r in results if r["status"] == "error"]
    if broken:
        raise BuildError(*map(without_values, broken))
    nodes = process.read_artifact(target, "manifest.json")["nodes"]
    return [
        _finding(path, nodes[result["unique_id"]], result)
        for result in results
        if result["unique_id"].startswith("test.") and result["status"] != "skipped"
    ]


def exactly(names: Sequence[str]) -> list[str]:
    """Select these models, seeds and tests, and no test besides."""
    return ["--indirect-selection", "empty", "--select", *names]


def _finding(path: Path | None, test: dict[str, Any], result: dict[str, Any]) -> Finding:
    failures, examples = result["failures"] or 0, ""
    # Only a test that has opted in is quoted, so that no member's values reach a log.
    if path and failures and test["config"]["meta"].get("quote_rows"):
        query = f"from ({result['compiled_code']}\n) order by all limit {EXAMPLES}"
        with warehouse.connect(path) as connection:
            examples = describe_rows(connection.sql(query).to_arrow_table().to_pylist())
    return Finding(
        check=test["name"],
        stage="models",
        severity="warning" if test["config"]["severity"].lower() == "warn" else "error",
        failures=failures,
        message=" ".join(test["description"].split()) or "A data test failed.",
        examples=examples,
    )
