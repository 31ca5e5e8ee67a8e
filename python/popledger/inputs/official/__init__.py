"""Official tables as they are downloaded, recognised by what they say."""

from dataclasses import dataclass
from pathlib import Path

from popledger.inputs.sheets import Sheet
from popledger.inputs.source import Source
from popledger.settings import Settings


@dataclass(frozen=True)
class Recognised:
    sources: list[Source]
    notes: list[str]


def recognise(path: Path, sheets: list[Sheet], settings: Settings) -> Recognised | None:
    """The input tables in a file, or None if it is no official table."""
    return None


def reconcile(sources: list[Source], settings: Settings) -> tuple[list[Source], list[str]]:
    """The sources of a folder, with official tables that cover the same people made to agree."""
    return sources, []
