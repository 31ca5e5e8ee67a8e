"""Stata, SPSS and SAS files, through ReadStat."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import pyarrow as pa

from popledger.errors import InputError
from popledger.inputs.formats.grid import Grid, Rows
from popledger.inputs.words import code_key

READERS = {
    ".dta": "read_dta",
    ".sav": "read_sav",
    ".zsav": "read_sav",
    ".por": "read_por",
    ".sas7bdat": "read_sas7bdat",
    ".xpt": "read_xport",
}
_STATA_EPOCH = 1960


class Statistical(Grid):
    def __init__(self, path: Path) -> None:
        _, about = _read(path, metadataonly=True)
        self._count = about.number_rows
        super().__init__(path, [list(about.column_names)])

    def read(self, header: int, columns: Mapping[str, int]) -> Rows:
        variables = {name: self.top[0][at] for name, at in columns.items()}
        data, about = _read(self.path, usecols=list(set(variables.values())))
        table = {name: _column(data[own], own, about) for name, own in variables.items()}
        count = len(next(iter(table.values())))
        if count < (self._count or 0):
            raise _damaged(self.path)
        labels = {
            name: {
                code_key(str(code)): str(label)
                for code, label in about.variable_value_labels.get(own, {}).items()
            }
            for name, own in variables.items()
        }
        table["source_row"] = pa.array(range(1, count + 1), pa.int64())
        return Rows(pa.table(table), count, labels=labels)


def _read(path: Path, **options: object) -> tuple[Any, Any]:
    import pyreadstat

    suffix = path.suffix.lower()
    # SAS keeps its value labels in a separate catalogue.
    catalogue = path.with_suffix(".sas7bcat")
    try:
        data, about = getattr(pyreadstat, READERS[suffix])(
            str(path.absolute()), output_format="dict", **options
        )
        if suffix == ".sas7bdat" and catalogue.is_file():
            formats = pyreadstat.read_sas7bcat(str(catalogue.absolute()))[1].value_labels
            about.variable_value_labels = {
                name: formats.get(used, {}) for name, used in about.variable_to_label.items()
            }
    except (pyreadstat.ReadstatError, pyreadstat.PyreadstatError, ValueError, OverflowError) as e:
        raise _damaged(path) from e
    return data, about


def _damaged(path: Path) -> InputError:
    return InputError(
        f"{path.name}: is not a {path.suffix} file that can be read, or is damaged or cut short. "
        "Save it again, or export it as CSV."
    )


def _column(cells: Any, variable: str, about: Any) -> pa.Array:
    column = pa.array(cells, from_pandas=True)
    if str(about.original_variable_types.get(variable)).startswith(("%tm", "%-tm")):
        months = [None if n is None else divmod(int(n), 12) for n in column.to_pylist()]
        return pa.array(
            [m and f"{_STATA_EPOCH + m[0]}-{m[1] + 1:02d}" for m in months], pa.string()
        )
    # Stata's default type keeps seven digits, which is too few for some ids.
    if about.readstat_variable_types.get(variable) == "float" and pa.types.is_floating(column.type):
        return column.cast(pa.float32())
    return column.cast(pa.string()) if pa.types.is_null(column.type) else column
