"""Tables of exact counts that share people, and so are suppressed together."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np
import pandas as pd
from scipy import sparse

from popledger.errors import BuildError
from popledger.publish.disclosure import witnesses
from popledger.publish.disclosure.draft import Draft, Why
from popledger.publish.disclosure.source import Source


@dataclass(frozen=True)
class _Column:
    draft: Draft
    name: str
    # Each row's place in the list of distinct cells.
    cells: Any
    priority: Any


class LinkedCounts:
    """Every count is a sum of atoms: the finest counts, with the possible zeros among them.

    Atoms have the columns `people` and `lever`. Those that share a lever are the same people, and
    move together. One with no lever is taken to be known to the reader.
    """

    def __init__(self, source: Source, atoms: pd.DataFrame) -> None:
        self._atoms = atoms.assign(position=np.arange(len(atoms)))
        self._people = atoms["people"].to_numpy(np.int64)
        self._source, self._threshold = source, source.threshold
        self._columns: list[_Column] = []
        self._cells: dict[tuple[int, ...], int] = {}
        self._equal: list[tuple[int, int]] = []

    def add(self, draft: Draft, column: str, holds: str, priority: Any) -> None:
        """`holds` is SQL, true when a `cell` (a row of the draft) includes an `atom`.

        Cells with a low priority number are the last to be given up. Those of one column that
        share a number must not overlap, unless they are the same count.
        """
        cells = self._find(draft.rows, holds)
        if (self._values()[cells] != draft.rows[column].to_numpy(np.int64)).any():
            raise BuildError(f"{draft.name}.{column} is not what its disclosure rule takes it for.")
        self._columns.append(_Column(draft, column, cells, np.broadcast_to(priority, len(cells))))

    def add_identity(self, rows: pd.DataFrame, one_side: str, other_side: str) -> None:
        """For each row, two sums of atoms that any reader knows to be equal."""
        self._equal += zip(self._find(rows, one_side), self._find(rows, other_side), strict=True)

    def suppress(self) -> None:
        values = self._values()
        small = values < self._threshold
        hidden = self._with_secondary(values, small) if small.any() else small
        for column in self._columns:
            column.draft.hide([column.name], small[column.cells], Why.SMALL)
            column.draft.hide([column.name], hidden[column.cells], Why.SECONDARY)

    def _find(self, rows: pd.DataFrame, holds: str) -> Any:
        pairs = self._source.fetch(
            f"select cell.position, atom.position as atom from cell join atom on {holds} "
            "order by all",
            cell=rows.assign(position=np.arange(len(rows))),
            atom=self._atoms,
        ).to_numpy(int)
        starts = np.searchsorted(pairs[:, 0], np.arange(len(rows) + 1))
        sums = [tuple(pairs[start:end, 1].tolist()) for start, end in pairwise(starts)]
        return np.array([self._cells.setdefault(atoms, len(self._cells)) for atoms in sums], int)

    def _matrix(self) -> Any:
        starts = np.cumsum([0, *map(len, self._cells)])
        atoms = np.array([atom for cell in self._cells for atom in cell], int)
        shape = (len(self._cells), len(self._people))
        return sparse.csr_array((np.ones_like(atoms), atoms, starts), shape=shape)

    def _values(self) -> Any:
        return self._matrix() @ self._people

    def _with_secondary(self, values: Any, small: Any) -> Any:
        cells = self._matrix()
        priority = np.full(len(values), np.inf)
        for column in self._columns:
            np.minimum.at(priority, column.cells, column.priority)
        left, right = np.array(self._equal, int).reshape(-1, 2).T
        sums = sparse.vstack([cells, cells[left] - cells[right], *self._remainders(cells, small)])
        first_remainder = len(values) + len(left)
        order = np.lexsort((-values, priority))
        hidden = witnesses.choose_hidden(
            *self._levers(sums.tocsr()),
            hidden=[*np.flatnonzero(small).tolist(), *range(first_remainder, sums.shape[0])],
            known=range(len(values), first_remainder),
            wanted=order[~small[order] & np.isfinite(priority[order])].tolist(),
        )
        return np.isin(np.arange(len(values)), list(hidden))

    def _remainders(self, cells: Any, small: Any) -> Iterator[Any]:
        """Small cells that are still small when added up within a total, and are as secret."""
        sizes = np.diff(cells.indptr)
        for column in self._columns:
            for priority in np.unique(column.priority):
                parts = np.unique(column.cells[(column.priority == priority) & small[column.cells]])
                inside = (cells @ cells[parts].T).tocsr()
                inside.data = (inside.data == sizes[parts][inside.indices]).astype(int)
                sums = inside @ cells[parts]
                people = sums @ self._people
                is_new = (inside.sum(axis=1) > 1) & ~small
                yield sums[np.flatnonzero(is_new & (people > 0) & (people < self._threshold))]

    def _levers(self, sums: Any) -> tuple[list[witnesses.Changes], list[int]]:
        """What each lever does to the sums, and how far it can fall."""
        lever, names = pd.factorize(self._atoms["lever"])
        movable = np.flatnonzero(lever >= 0)
        room = np.full(len(names), np.iinfo(np.int64).max)
        np.minimum.at(room, lever[movable], self._people[movable])
        moves = sparse.csr_array(
            (np.ones_like(movable), (lever[movable], movable)), shape=(len(names), len(lever))
        )
        effects = (moves @ sums.T).tocsr()
        effects.eliminate_zeros()
        rows = effects.tolil()
        changes = [dict(zip(*row, strict=True)) for row in zip(rows.rows, rows.data, strict=True)]
        return changes, room.tolist()
