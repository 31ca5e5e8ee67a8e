"""The top-slice smoothing of the 2004 annex."""

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

Floats = NDArray[np.float64]

# The ages that give up a slice, the ages that take it, and their ratio.
_SLICES = (
    (range(25, 30), range(21, 25), (1, 2, 3, 4)),
    (range(30, 35), range(35, 39), (4, 3, 2, 1)),
)


def smooth(men_added: Floats, top_slice: float) -> Floats:
    """Smooth one area's figures by single age from 0. The last age takes any older ones."""
    smoothed = men_added.copy()
    for givers, takers, ratio in _SLICES:
        given = top_slice * men_added[givers.start : givers.stop]
        smoothed[givers.start : givers.stop] -= given
        ages = np.minimum(takers, men_added.size - 1)
        np.add.at(smoothed, ages, given.sum() * np.array(ratio) / sum(ratio))
    return smoothed


def smooth_areas(rows: pa.Table, top_slice: float) -> pa.Table:
    """Add `smoothed` to rows that hold every age from 0 for each census and area."""
    rows = rows.sort_by([(name, "ascending") for name in ("census_year", "area_code", "age")])
    starts = np.flatnonzero(rows["age"].to_numpy() == 0)
    areas = np.split(rows["unsmoothed"].to_numpy(), starts[1:]) if starts.size else []
    smoothed = np.concatenate([np.empty(0), *(smooth(area, top_slice) for area in areas)])
    return rows.append_column("smoothed", pa.array(smoothed, from_pandas=True))
