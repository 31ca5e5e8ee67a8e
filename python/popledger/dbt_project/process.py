"""Call dbt in a process of its own, which leaves no lock and no memory behind."""

import json
import os
import subprocess
import sys
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from popledger import project
from popledger.dbt_project import cache
from popledger.errors import BuildError, without_values

_PARSED_PROJECT = "partial_parse.msgpack"


@dataclass(frozen=True)
class Program:
    """A module that runs dbt."""

    module: str
    # Each adapter has its own parse of the project.
    adapter: str
    # Variables to set, or with None to unset.
    environment: Mapping[str, str | None] = field(default_factory=dict, repr=False)


ON_DUCKDB = Program("popledger.dbt_project.entry", "duckdb")


def invoke(
    arguments: Sequence[str],
    folder: Path,
    on_node: Callable[[int, int], None] = lambda done, total: None,
    program: Program = ON_DUCKDB,
) -> Path:
    """Run dbt on the warehouse in `folder`. Returns the folder of dbt's artifacts.

    Failed nodes are left for the caller to find in run_results.json.
    """
    target = folder.resolve() / "dbt"
    target.mkdir(exist_ok=True)
    (target / "run_results.json").unlink(missing_ok=True)
    cached = f"{program.adapter}-{_PARSED_PROJECT}"
    cache.fetch(cached, target / _PARSED_PROJECT)
    command = [sys.executable, "-P", "-m", program.module, *arguments]
    environment = _environment(target) | dict(program.environment)
    errors = []
    # The warehouse is found through the working folder, so no user's path passes through Jinja.
    with subprocess.Popen(
        command,
        cwd=folder,
        env={name: value for name, value in environment.items() if value is not None},
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
    ) as process:
        try:
            for line in process.stdout or ():
                info, data = _event(line)
                if info["level"] == "error":
                    errors.append(info["msg"])
                if info.get("name") == "LogStartLine":
                    on_node(data["index"], data["total"])
        except BaseException:
            process.kill()
            process.wait()
            raise
    # dbt's status is 1 for failed nodes. Anything else may have left its artifacts half written.
    if process.returncode not in (0, 1) or not (target / "run_results.json").exists():
        hint = " It was killed, perhaps for want of memory." if process.returncode < 0 else ""
        causes = map(without_values, errors[-20:])
        raise BuildError(f"dbt stopped before it finished.{hint}", *causes)
    cache.store(target / _PARSED_PROJECT, cached)
    return target


def read_artifact(target: Path, name: str) -> Any:
    return json.loads((target / name).read_bytes())


def _environment(target: Path) -> dict[str, str]:
    # The user's own dbt settings belong to their other projects.
    inherited = {
        name: value
        for name, value in os.environ.items()
        if not name.startswith("DBT_") and name != "POPLEDGER_WAREHOUSE"
    }
    search_path = [str(Path(path).resolve()) for path in sys.path if path]
    return inherited | {
        "DBT_PROJECT_DIR": str(project.ROOT),
        "DBT_PROFILES_DIR": str(project.ROOT),
        "DBT_TARGET_PATH": str(target),
        "DBT_LOG_PATH": str(target),
        "DBT_LOG_FORMAT": "json",
        "DBT_LOG_LEVEL_FILE": "none",
        "DBT_SEND_ANONYMOUS_USAGE_STATS": "false",
        "POPLEDGER_KEEP_OPEN": "True",
        "POPLEDGER_STOP_WITH_PARENT": "True",
        "PYTHONPATH": os.pathsep.join(search_path),
        "PYTHONUTF8": "1",
    }


def _event(line: str) -> tuple[dict[str, Any], dict[str, Any]]:
    try:
        event = json.loads(line)
        return event["info"], event["data"]
    except (ValueError, KeyError, TypeError):
        return {"level": "error", "msg": line.rstrip()}, {}
