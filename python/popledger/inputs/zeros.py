"""An id kept as a number in one file is the same id as `007` in another."""

from collections.abc import Mapping, Sequence

from popledger.inputs import specification
from popledger.inputs.source import Source
from popledger.warehouse import Connection, identifier, value


def restore_leading_zeros(
    connection: Connection, sources: Sequence[Source], numeric: Mapping[str, Sequence[int]]
) -> list[str]:
    """`numeric` gives, by column, the sources that held it as numbers. Returns any faults."""
    faults = []
    for name, source_ids in numeric.items():
        column, ids = identifier(name), ", ".join(map(str, source_ids))
        as_text = " union all ".join(
            f"select {column} as id from raw.{table.name} where source_id not in ({ids})"
            for table in specification.tables().values()
            if any(other.name == name for other in table.columns)
        )
        if not value(connection, f"select true from ({as_text}) where id like '0_%' limit 1"):
            continue
        connection.execute(
            r"create or replace temp table spellings as select regexp_extract(id, '0*(\d+)', 1) "
            f"as number, min(id) as id, min(id) != max(id) as is_shared from ({as_text}) "
            r"where regexp_full_match(id, '\d+') group by number"
        )
        for source_id in source_ids:
            source = sources[source_id]
            table, matches = f"raw.{source.table}", f"source_id = {source_id} and {column} = number"
            shared = f"select min(source_row) from {table}, spellings where {matches} and is_shared"
            if row := value(connection, shared):
                faults.append(
                    f"{source.place}, row {row}, column {name}: is a number, and other files have "
                    "ids that differ from it only in leading zeros. Save the column as text."
                )
            connection.execute(f"update {table} set {column} = id from spellings where {matches}")
        connection.execute("drop table spellings")
    return faults
