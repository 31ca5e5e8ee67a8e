"""Tell simulated data from a user's, and keep the two apart."""

import json
from collections.abc import Sequence
from pathlib import Path

from popledger.errors import InputError
from popledger.inputs import specification
from popledger.inputs.source import Source
from popledger.warehouse import Connection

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
    distinct = "distinct" if key == "area_code" else ""
    rows = connection.execute(
        # Most real ids are told apart without the slower pattern.
        f"select distinct if(starts_with({key}, ?), regexp_full_match({key}, ?), false) "
        f"from (select {distinct} {key} from raw.{table} where source_id = ?) "
        f"where {key} is not null",
        [_PREFIX, _SIMULATED_KEY, source_id],
    ).fetchall()
    return {verdict for (verdict,) in rows}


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
