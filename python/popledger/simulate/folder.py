"""The output folder and its manifest, which keep synthetic and real data apart."""

import json
from collections.abc import Collection
from pathlib import Path

from popledger.errors import InputError
from popledger.inputs.folder import is_ignored
from popledger.settings import FILE_NAME as SETTINGS_FILE
from popledger.simulate.scenario import Scenario

MANIFEST = "synthetic.json"
_DRAFT = f"{MANIFEST}.part"


def earlier_files(out: Path) -> list[str]:
    """The files of an earlier simulation in `out`. Any other data there is refused."""
    if not out.exists():
        return []
    if not out.is_dir():
        raise InputError(f"{out} is a file, not a folder. Choose a new or empty folder.")
    listed = _listed_files(out)
    subfolders = {parent.as_posix() for name in listed for parent in Path(name).parents}
    files, foreign, to_visit = [], [], [out]
    while to_visit:
        for path in sorted(to_visit.pop().iterdir()):
            name = path.relative_to(out).as_posix()
            if name == SETTINGS_FILE or (
                path.parent == out and path.is_file() and is_ignored(name)
            ):
                continue
            if path.is_symlink():
                foreign.append(name)
            elif path.is_dir() and name in subfolders:
                to_visit.append(path)
            elif path.is_file() and name in listed:
                files.append(name)
            elif not (name == _DRAFT or (name == MANIFEST and listed)):
                foreign.append(name)
    if foreign:
        more = f" and {len(foreign) - 3} more" if len(foreign) > 3 else ""
        raise InputError(
            f"{out} holds {', '.join(foreign[:3])}{more}, which the simulator did not write. "
            "Synthetic data must not mix with other files: choose a new or empty folder."
        )
    return files


def prepare(out: Path, scenario: Scenario, files: Collection[str]) -> None:
    """Clear an earlier simulation, and label the folder before any new data is in it."""
    earlier = earlier_files(out)
    out.mkdir(parents=True, exist_ok=True)
    write_manifest(out, scenario, {*earlier, *files}, complete=False)
    for name in earlier:
        (out / name).unlink()
    for subfolder in sorted((path for path in out.rglob("*") if path.is_dir()), reverse=True):
        subfolder.rmdir()
    for name in files:
        (out / name).parent.mkdir(parents=True, exist_ok=True)


def write_manifest(out: Path, scenario: Scenario, files: Collection[str], complete: bool) -> None:
    manifest = {
        "synthetic": True,
        "complete": complete,
        "scenario": scenario.model_dump(mode="json"),
        "files": sorted(name for name in files if "/" not in name),
        "subfolder_files": sorted(name for name in files if "/" in name),
    }
    (out / _DRAFT).write_bytes(json.dumps(manifest, indent=2).encode() + b"\n")
    (out / _DRAFT).replace(out / MANIFEST)


def _listed_files(out: Path) -> set[str]:
    try:
        manifest = json.loads((out / MANIFEST).read_bytes())
        names = [*manifest["files"], *manifest["subfolder_files"]]
        return set(map(str, names)) if manifest["synthetic"] is True else set()
    except (OSError, ValueError, KeyError, TypeError):
        return set()
