"""Whole runs are slow, so each is made once and shared by every test and worker."""

import json
import os
from dataclasses import dataclass
from pathlib import Path

import pytest
from filelock import FileLock
from hypothesis import HealthCheck, settings

from popledger import warehouse
from support import popledger, shared

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=25,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@dataclass(frozen=True)
class FinishedRun:
    out: Path
    stdout: str

    def query(self, sql):
        with warehouse.open_finished(self.out / warehouse.FILE_NAME) as connection:
            return connection.sql(sql).df()

    @property
    def record(self):
        return json.loads((self.out / "run.json").read_text(encoding="utf-8"))


@pytest.fixture(scope="session")
def run_once(tmp_path_factory):
    base = tmp_path_factory.getbasetemp()
    common = base.parent if "PYTEST_XDIST_WORKER" in os.environ else base

    def run(name, *arguments):
        out, log = common / name, common / f"{name}.json"
        with FileLock(common / f"{name}.lock"):
            if not log.exists():
                finished = popledger(*arguments, "--out", out)
                log.write_text(json.dumps([finished.returncode, finished.stdout, finished.stderr]))
        status, stdout, stderr = json.loads(log.read_text())
        assert status == 0, stderr
        return FinishedRun(out, stdout)

    return run


@pytest.fixture(scope="session")
def demo_run(run_once):
    return run_once("demo", "demo")


@pytest.fixture(scope="session")
def england_wales_run(run_once):
    return run_once("england-wales", "run", shared("tidy/england-wales"))


@pytest.fixture(scope="session")
def bristol_run(run_once):
    return run_once("bristol", "run", shared("tidy/bristol"))


@pytest.fixture(scope="session")
def small_study_run(run_once):
    return run_once("small-study", "run", shared("small-study"))
