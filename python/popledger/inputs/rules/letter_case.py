"""One area under two spellings would be taken for two areas."""

from collections.abc import Iterator

from popledger.inputs import specification
from popledger.inputs.rules import Loaded
from popledger.inputs.table import EXAMPLES
from popledger.inputs.values.labels import is_area_code


def faults(loaded: Loaded) -> Iterator[str]:
    supplied = sorted({source.table for source in loaded.sources})
    codes = " union ".join(
        f"select distinct {column.name} as code, source_id from raw.{name}"
        for name in supplied
        for column in specification.tables()[name].columns
        if is_area_code(column) and not specification.tables()[name].confidential
    )
    if not codes:
        return
    for first, first_source, second, second_source in loaded.connection.execute(
        "select min(code), first(source_id order by code, source_id), max(code), "
        f"last(source_id order by code, source_id) from ({codes}) group by lower(code) "
        f"having min(code) != max(code) order by all limit {EXAMPLES}"
    ).fetchall():
        yield (
            f"{loaded.sources[first_source].place}: the code {first!r} differs only in letter case "
            f"from {second!r} in {loaded.sources[second_source].place}. Spell them alike."
        )
