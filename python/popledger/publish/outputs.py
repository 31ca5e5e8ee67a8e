"""Write what a run releases."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from popledger.settings import Settings
from popledger.warehouse import Connection


def publish(
    connection: Connection,
    folder: Path,
    settings: Settings,
    skipped: Mapping[str, str],
    notes: Sequence[str],
) -> None:
    (folder / "tables").mkdir()
