"""Keep dbt's reading of the project between runs. It holds no data, and losing it costs seconds."""

import hashlib
import os
import shutil
from contextlib import suppress
from pathlib import Path

from platformdirs import user_cache_path

from popledger import __version__, project


def folder() -> Path:
    installation = hashlib.sha256(f"{project.ROOT} {__version__}".encode()).hexdigest()[:16]
    return user_cache_path("popledger", appauthor=False) / installation


def fetch(name: str, destination: Path) -> None:
    with suppress(OSError):
        shutil.copyfile(folder() / name, destination)


def store(source: Path, name: str) -> None:
    with suppress(OSError):
        folder().mkdir(parents=True, exist_ok=True)
        # Renamed into place, since another run may be reading it.
        draft = folder() / f"{name}.{os.getpid()}"
        shutil.copyfile(source, draft)
        draft.replace(folder() / name)
