"""From arrays to the long tables of the input layout."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from popledger.simulate.axes import Counts, Ints

NATIONAL_CODE = "SIM000"
OPEN_AGE = 90


def long_table(
    axes: Mapping[str, Sequence[Any] | NDArray[Any]], **values: NDArray[Any]
) -> pd.DataFrame:
    """A row for each cell: a column of labels for each axis, in order, then one for each array."""
    shape = tuple(len(labels) for labels in axes.values())
    columns: dict[str, Any] = {}
    positions = np.indices(shape, dtype=np.int32).reshape(len(shape), -1)
    for (name, labels), position in zip(axes.items(), positions, strict=True):
        if isinstance(labels[0], str):
            columns[name] = pd.Categorical.from_codes(position, pd.Index(labels))
        else:
            columns[name] = np.asarray(labels)[position]
    for name, array in values.items():
        if array.shape != shape:
            raise ValueError(f"{name} has shape {array.shape}, but the axes give {shape}")
        columns[name] = array.ravel()
    return pd.DataFrame(columns)


def age_labels(open_age: int = OPEN_AGE) -> list[str]:
    return [*map(str, range(open_age)), f"{open_age}+"]


def group_ages(people: Ints | Counts, first_ages: Sequence[int]) -> Ints:
    """Sum the last axis into groups, the last of them open."""
    return np.add.reduceat(people.astype(np.int64), list(first_ages), axis=-1)


def close_ages(people: Ints | Counts, open_age: int = OPEN_AGE) -> Ints:
    """Single ages with an open top group, to match `age_labels`."""
    return group_ages(people, range(open_age + 1))
