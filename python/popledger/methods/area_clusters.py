"""Areas grouped by age-sex structure, with Ward's method."""

import numpy as np
import pandas as pd
import pyarrow as pa
from numpy.typing import NDArray
from scipy.cluster.hierarchy import fcluster, ward
from scipy.spatial.distance import cdist

Floats = NDArray[np.float64]
Labels = NDArray[np.int64]

# Up to this share of areas may be too unusual for any cluster, and join the nearest.
_STRAYS = 0.05
_SCHEMA = pa.schema(
    {
        "census_year": pa.int32(),
        "area_code": pa.string(),
        "cluster": pa.int32(),
        "distance": pa.float64(),
    }
)


def cluster_areas(
    structures: pd.DataFrame, young_ages: tuple[int, int], most_clusters: int, smallest_cluster: int
) -> pa.Table:
    """Each area's cluster at each census, and its distance from the cluster's median structure.

    Young men are left out, so that areas which missed them cannot form a cluster of their own.
    """
    tables = [_SCHEMA.empty_table()]
    for year, rows in structures.groupby("census_year"):
        people = rows.pivot(index="area_code", columns="age_from", values=["men", "women"])
        young = [("men", age) for age in range(young_ages[0], young_ages[1] + 1)]
        people = people.dropna().drop(columns=young, errors="ignore").astype(float)
        people = people[people.sum(axis=1) > 0]
        if people.empty:
            continue
        # Square roots give small and large age groups the same chance variation.
        shapes = np.sqrt(people.div(people.sum(axis=1), axis=0).to_numpy())
        labels = _clusters(shapes, most_clusters, smallest_cluster)
        distance = np.linalg.norm(shapes - _centres(shapes, labels, labels), axis=1)
        numbers = pd.factorize(labels)[0] + 1
        columns = [[year] * len(people), list(people.index), numbers, distance]
        tables.append(pa.table(columns, names=_SCHEMA.names).cast(_SCHEMA))
    return pa.concat_tables(tables)


def _clusters(shapes: Floats, most: int, smallest: int) -> Labels:
    """The finest cut of the tree that leaves few areas in clusters too small to judge them by."""
    most = min(most, len(shapes) // smallest)
    if most > 1:
        tree = ward(shapes)
        for count in range(most, 1, -1):
            labels: Labels = fcluster(tree, count, "maxclust").astype(np.int64)
            stray = np.bincount(labels)[labels] < smallest
            if stray.mean() <= _STRAYS:
                kept = np.unique(labels[~stray])
                nearest = cdist(shapes[stray], _centres(shapes, labels, kept)).argmin(axis=1)
                labels[stray] = kept[nearest]
                return labels
    return np.ones(len(shapes), dtype=np.int64)


def _centres(shapes: Floats, labels: Labels, wanted: Labels) -> Floats:
    return np.asarray(pd.DataFrame(shapes).groupby(labels).median().loc[wanted])
