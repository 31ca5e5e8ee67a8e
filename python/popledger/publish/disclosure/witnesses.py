"""Secondary suppression, by Gaussian elimination that keeps whole, non-negative counts.

A witness is a change to the finest counts that keeps them whole and non-negative, and alters
nothing that is shown. A reader cannot tell the true data from the changed data, so a hidden cell
that some witness alters cannot be worked out. Cells are shown one at a time, most wanted first,
unless that would take the last witness from a hidden cell.
"""

from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

Integers = NDArray[np.signedinteger]
Flags = NDArray[np.bool_]

# Witnesses with larger steps are given up, which keeps their sums within 16 bits.
_LARGEST_STEP = 100


def choose_hidden(
    effects: Integers, room: Integers, hidden: Flags, known: Iterable[int], wanted: Iterable[int]
) -> Flags:
    """Which cells to hide, besides those in `hidden`.

    A lever is a count that a witness may move, and `room` is how far each can fall. `effects`
    has a row a lever, and says what one more of it adds to each cell. `known` cells are known to
    any reader. `wanted` cells are shown if they safely can be, in that order.
    """
    witnesses = _Witnesses(effects, room)
    hidden = hidden.copy()
    for cell in known:
        witnesses.show(cell, np.zeros_like(hidden))
    for cell in wanted:
        hidden[cell] = not witnesses.show(cell, hidden)
    return hidden


class _Witnesses:
    def __init__(self, effects: Integers, room: Integers) -> None:
        self._room = room
        self._levers = len(room)
        # A row a witness: its change to each lever, then to each cell.
        self._rows = np.hstack([np.eye(self._levers, dtype=np.int16), effects.astype(np.int16)])
        self._support = np.count_nonzero(effects, axis=0)

    def show(self, cell: int, hidden: Flags) -> bool:
        """Keep only witnesses that leave a cell alone, unless a hidden cell would have none."""
        if not self._support[cell]:
            return True
        affected = np.flatnonzero(self._rows[:, self._levers + cell])
        whole = self._rows[affected]
        # Witnesses are sparse, so only the columns that these touch are worked on.
        columns = np.flatnonzero(whole.any(axis=0))
        before = whole[:, columns]
        levers = int(np.searchsorted(columns, self._levers))
        cells = columns[levers:] - self._levers
        after = _cancelled(before, whole[:, self._levers + cell], self._room[columns[:levers]])
        lost = (before[:, levers:] != 0).sum(axis=0) - (after[:, levers:] != 0).sum(axis=0)
        if (hidden[cells] & (self._support[cells] == lost)).any():
            return False
        self._rows[np.ix_(affected, columns)] = after
        self._support[cells] -= lost
        return True


def _cancelled(witnesses: Integers, effect: Integers, room: Integers) -> Integers:
    """Each witness combined with a partner that cancels its effect, or zeros if none will do."""
    levers = len(room)
    slack = np.where(witnesses[:, :levers] != 0, room, room.max()).min(axis=1)
    # The best partner has people to spare. One that pulls the other way needs none.
    ranked = np.lexsort((-slack, np.abs(effect), slack == 0))
    opposed = ranked[effect[ranked] * effect[ranked[0]] < 0]
    result = np.zeros_like(witnesses)
    waiting = ranked[1:]
    for partner in [ranked[0], *opposed[:1], *ranked[1:2]]:
        if not waiting.size:
            break
        combined = witnesses[waiting] * effect[partner] - np.outer(
            effect[waiting], witnesses[partner]
        )
        if abs(effect[partner]) > 1:
            combined //= np.maximum(np.gcd.reduce(combined, axis=1, keepdims=True), 1)
        moves = combined[:, :levers]
        forwards, backwards = (moves >= -room).all(axis=1), (moves <= room).all(axis=1)
        size = np.abs(combined).max(axis=1)
        possible = (forwards | backwards) & (size > 0) & (size <= _LARGEST_STEP)
        combined[~forwards] *= -1
        result[waiting[possible]] = combined[possible]
        waiting = waiting[~possible]
    return result
