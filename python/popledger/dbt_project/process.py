"""Call dbt in a process of its own, which leaves no lock and no memory behind."""

import json
import os
import subprocess
import sys
from collections.abc import Callable, Iterator, Mapping, Sequence, Set
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from popledger.dbt_project import cache, entry, layout
from popledger.errors import BuildError, without_values

TARGET = "dbt"
_PARSED_PROJECT = "partial_parse.msgpack"


@dataclass(frozen=True)
class Program:
    """A module that runs dbt."""

    module: str
    # Each adapter has its own parse of the project.
    adapter: str
    # Variables to set, or with None to unset.
    environment: Mapping[str, str | None] = field(default_factory=dict, repr=False)


ON_DUCKDB = Program(entry.__name__, "duckdb")


OnNode = Callable[[int, int], None]
# Runs dbt once, with these arguments and on these nodes, or with None on all but its unit tests.
# Gives each node's name, status, message and failures.
Command = Callable[[Sequence[str], Set[str] | None, OnNode], list[dict[str, Any]]]


@contextmanager
def started(folder: Path, program: Program = ON_DUCKDB) -> Iterator[Command]:
    """Start dbt, which reads the project but leaves the warehouse in `folder` alone until told."""
    target = folder.resolve() / TARGET
    target.mkdir(exist_ok=True)
    # Only an unchanged project's parse is reused: dbt's partial one drops tests' properties.
    cached = f"{program.adapter}.{cache.project_fingerprint()[:16]}.msgpack"
    cache.fetch(cached, target / _PARSED_PROJECT)
    environment = _environment(target) | dict(program.environment)

    def command(
        arguments: Sequence[str], names: Set[str] | None, on_node: OnNode
    ) -> list[dict[str, Any]]:
        # Unit tests check the code, which a user's data cannot change.
        arguments = [*arguments, "--exclude", "resource_type:unit_test"]
        if names is not None:
            arguments += ["--indirect-selection", "empty", "--select", f"tag:{entry.CHOSEN}"]
        results, errors = _follow(process, json.dumps([arguments, [*(names or ())]]), on_node)
        if process.wait() or results is None:
            hint = " It was killed, perhaps for want of memory." if process.returncode < 0 else ""
            causes = dict.fromkeys(map(without_values, errors[-20:]))
            raise BuildError(f"dbt stopped before it finished.{hint}", *causes)
        cache.store(target / _PARSED_PROJECT, cached)
        return results

    # The warehouse is found through the working folder, so no user's path passes through Jinja.
    with subprocess.Popen(
        [sys.executable, "-P", "-m", program.module],
        cwd=folder,
        env={name: value for name, value in environment.items() if value is not None},
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
    ) as process:
        try:
            yield command
        finally:
            process.kill()
            process.wait()


def _follow(
    process: subprocess.Popen[str], request: str, on_node: OnNode
) -> tuple[list[dict[str, Any]] | None, list[str]]:
    """Give the command, and hear dbt out. Returns its results and its errors."""
    assert process.stdin and process.stdout
    pipe, line = process.stdin.fileno(), request.encode() + b"\n"
    # If dbt has already stopped, it has said why.
    with suppress(OSError):
        while line:
            line = line[os.write(pipe, line) :]
    results, errors = None, []
    for said in process.stdout:
        match _news(said):
            case {"progress": [done, total]}:
                on_node(done, total)
            case {"results": found}:
                results = found
            case {"error": message}:
                errors.append(message)
            case _:
                errors.append(said.rstrip())
    return results, errors


def _environment(target: Path) -> dict[str, str]:
    # The user's own dbt settings belong to their other projects.
    inherited = {
        name: value
        for name, value in os.environ.items()
        if not name.startswith("DBT_") and name != "POPLEDGER_WAREHOUSE"
    }
    search_path = [str(Path(path).resolve()) for path in sys.path if path]
    return inherited | {
        "DBT_PROJECT_DIR": str(layout.ROOT),
        "DBT_PROFILES_DIR": str(layout.ROOT),
        "DBT_TARGET_PATH": str(target),
        "DBT_LOG_PATH": str(target),
        "DBT_LOG_LEVEL": "none",
        "DBT_LOG_LEVEL_FILE": "none",
        "DBT_SEND_ANONYMOUS_USAGE_STATS": "false",
        "DBT_WRITE_JSON": "false",
        # The Python models' matrices are small, and more threads would only wait on DuckDB's cores.
        "OPENBLAS_NUM_THREADS": "1",
        "POPLEDGER_KEEP_OPEN": "True",
        "PYTHONPATH": os.pathsep.join(search_path),
        "PYTHONUTF8": "1",
    }


def _news(line: str) -> Any:
    try:
        return json.loads(line)
    except ValueError:
        return None
