"""A whole run: load, build, check, publish."""

import hashlib
import json
import platform
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from importlib.metadata import version
from pathlib import Path

from popledger import __version__, outputs, resources, results, warehouse
from popledger.dbt_project.build import build
from popledger.errors import BuildError, InputError
from popledger.inputs.load import LoadResult, load_folder, supplied_inputs
from popledger.progress import Progress
from popledger.publish.outputs import publish
from popledger.quality import findings, own_checks, own_suites, suites
from popledger.quality.findings import Finding
from popledger.quality.own_suites import OwnBatch
from popledger.settings import Settings, read_settings
from popledger.settings.engine import Engine

_LIBRARIES = ("dbt-core", "dbt-duckdb", "duckdb", "great_expectations", "numpy", "pandas", "scipy")


@dataclass(frozen=True)
class Run:
    out: Path
    warnings: list[str]
    # What each empty mart still needs.
    skipped: dict[str, str]


def run(input_folder: Path, out: Path, progress: Progress) -> Run:
    results.refuse_to_replace(input_folder, out)
    settings = read_settings(input_folder)
    with (
        results.building(out) as folder,
        resources.limited(settings[Engine], input_folder, folder),
    ):
        path = folder / warehouse.FILE_NAME
        progress.step(f"Loading {input_folder}")
        loaded, own = _load(path, input_folder, settings)
        checks = _build_and_check(folder, own, progress)
        warnings = [*loaded.notes, *map(str, findings.failed(checks, "warning"))]
        progress.step("Writing the report and the tables")
        with warehouse.connect(path) as connection:
            finished = Run(out, warnings, _skipped(connection))
            publish(connection, folder, settings, finished.skipped, loaded.notes)
        warehouse.seal(path)
        _write_record(folder, finished, loaded, settings)
    return finished


def _load(path: Path, input_folder: Path, settings: Settings) -> tuple[LoadResult, list[OwnBatch]]:
    """Load the tables and read the user's suites, reporting the faults of both together."""
    own, faults = [], []
    try:
        own = own_suites.read(input_folder)
    except InputError as error:
        faults = error.faults
    try:
        with warehouse.create(path) as connection:
            loaded = load_folder(connection, input_folder, settings)
    except InputError as error:
        raise InputError(*error.faults, *faults) from error
    if faults:
        raise InputError(*faults)
    warehouse.seal(path)
    hashes = {
        name: hashlib.sha256(file.read_bytes()).hexdigest()
        for name, file in own_suites.files(input_folder).items()
    }
    return replace(loaded, hashes=loaded.hashes | hashes), own


def _build_and_check(folder: Path, own: list[OwnBatch], progress: Progress) -> list[Finding]:
    path = folder / warehouse.FILE_NAME
    checks = own_checks.run(path, own, "inputs")
    with warehouse.connect(path) as connection:
        batches = suites.fetch_batches(connection, "inputs")
    progress.step("Building the models")
    # dbt has its own process, so the inputs are checked while it works.
    with ThreadPoolExecutor(1) as pool:
        input_checks = pool.submit(suites.validate, batches)
        tests = build(folder, on_node=progress.node)
        checks += tests + input_checks.result()
    # After a failed test dbt skips the models that depend on it.
    if not findings.failed(tests, "error"):
        progress.step("Checking the marts")
        with warehouse.connect(path) as connection:
            checks += suites.validate(suites.fetch_batches(connection, "marts"))
        checks += own_checks.run(path, own, "marts")
    with warehouse.connect(path) as connection:
        findings.record(connection, checks)
    if errors := findings.failed(checks, "error"):
        kept = results.keep_for_inspection(folder)
        raise BuildError(
            *map(str, errors),
            f"A check failed, so no results were replaced. The failed build is in {kept}.",
        )
    return checks


def _skipped(connection: warehouse.Connection) -> dict[str, str]:
    supplied = supplied_inputs(connection)
    return {
        name: mart.still_needs(supplied) or "inputs that share years, ages and areas"
        for name, mart in outputs.marts().items()
        if not warehouse.value(connection, f"select true from marts.{name} limit 1")
    }


def _write_record(folder: Path, finished: Run, loaded: LoadResult, settings: Settings) -> None:
    record = {
        "format_version": warehouse.FORMAT_VERSION,
        "finished_at": datetime.now(UTC).isoformat(timespec="seconds"),
        "synthetic": loaded.is_synthetic,
        "versions": {
            "popledger": __version__,
            "python": platform.python_version(),
            **{library: version(library) for library in _LIBRARIES},
        },
        "settings": settings.as_json(),
        "input_hashes": loaded.hashes,
        "warnings": finished.warnings,
        "skipped": finished.skipped,
    }
    (folder / results.RUN_RECORD).write_text(json.dumps(record, indent=2) + "\n", encoding="utf-8")
