"""Tell simulated data from a user's, and keep the two apart."""

import json
from collections.abc import Sequence
from pathlib import Path

from popledger.errors import InputError
from popledger.inputs import specification
from popledger.inputs.source import Source
from popledger.warehouse import Connection, literal, value

MARKER = "synthetic.json"
# The simulator's ids and area codes carry the label, even in a file copied from its folder.
_PREFIX = "SIM"
_SIMULATED_KEY = rf"{_PREFIX}[A-Z]?\d+"
_KEYS = ("member_id", "area_code")


def is_synthetic(connection: Connection, folder: Path, sources: Sequence[Source]) -> bool:
    """Whether the loaded tables are simulated. A mixture is an error."""
    listed = _listed_stems(folder / MARKER)
    simulated, real = set(), set()
    for source_id, source in enumerate(sources):
        verdicts = _verdicts_of_keys(connection, source.table, source_id)
        if not verdicts and listed is not None:
            verdicts = {source.path.stem.lower() in listed}
        if True in verdicts:
            simulated.add(source.path.name)
        if False in verdicts:
            real.add(source.path.name)
    if real and (simulated or listed is not None):
        raise InputError(
            f"{folder}: mixes simulated data ({', '.join(sorted(simulated)) or MARKER}) with "
            f"other data ({', '.join(sorted(real))}). Keep them in separate folders."
        )
    return bool(simulated) or listed is not None


def _verdicts_of_keys(connection: Connection, table: str, source_id: int) -> set[bool]:
    names = [column.name for column in specification.tables()[table].columns]
    key = next((name for name in names if name in _KEYS), None)
    if key is None:
        return set()
    is_simulated = f"regexp_full_match({key}, {literal(_SIMULATED_KEY)})"
    starts_so = f"{key} between '{_PREFIX}0' and '{_PREFIX}:'"
    # The pattern is slow, so it is tried only where DuckDB's ranges leave a doubt. A key that
    # starts with the prefix and a digit is taken to be like the first one.
    sorts = (
        f"{key} is not null",
        f"not {starts_so} and not {is_simulated}",
        f"starts_with({key}, '{_PREFIX}') and {is_simulated}",
    )
    judged = f"select {is_simulated} from raw.{table} where source_id = {source_id}"
    verdicts = (value(connection, f"{judged} and {sort} limit 1") for sort in sorts)
    return {verdict for verdict in verdicts if verdict is not None}


def _listed_stems(marker: Path) -> set[str] | None:
    if not marker.is_file():
        return None
    try:
        manifest = json.loads(marker.read_bytes())
        stems = {Path(name).stem.lower() for name in manifest["files"]}
    except (ValueError, KeyError, TypeError) as error:
        raise InputError(f"{marker}: is damaged. Run `popledger simulate` again.") from error
    if not manifest.get("complete", True):
        raise InputError(f"{marker}: the simulation did not finish. Run it again.")
    return stems
