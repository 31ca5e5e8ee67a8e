"""Secondary suppression, by Gaussian elimination that keeps whole, non-negative counts.

A witness is a change to the finest counts that keeps them whole and non-negative, and alters
nothing that is shown. A reader cannot tell the true data from the changed data, so a hidden cell
that some witness alters cannot be worked out. Cells are shown one at a time, most wanted first,
unless that would take the last witness from a hidden cell.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from math import gcd
from typing import NamedTuple

# Changes by position. Whatever is left alone is left out.
Changes = dict[int, int]


class _Witness(NamedTuple):
    levers: Changes
    cells: Changes
    # The fewest people in any count that it moves.
    spare: int


def choose_hidden(
    effects: Sequence[Changes],
    room: Sequence[int],
    hidden: Iterable[int],
    known: Iterable[int],
    wanted: Iterable[int],
) -> set[int]:
    """The cells to hide, which include those in `hidden`.

    A lever is a count that a witness may move. `effects` says what one more of each adds to the
    cells, and `room` how far each can fall. `known` cells are known to any reader. `wanted` cells
    are shown if they safely can be, in that order.
    """
    witnesses = _Witnesses(effects, room)
    for cell in known:
        witnesses.show(cell, set())
    hidden = set(hidden)
    for cell in wanted:
        if not witnesses.show(cell, hidden):
            hidden.add(cell)
    return hidden


class _Witnesses:
    def __init__(self, effects: Sequence[Changes], room: Sequence[int]) -> None:
        self._room = room
        self._all = {n: _Witness({n: 1}, cells, room[n]) for n, cells in enumerate(effects)}
        self._altering: defaultdict[int, set[int]] = defaultdict(set)
        for number, cells in enumerate(effects):
            for cell in cells:
                self._altering[cell].add(number)

    def show(self, cell: int, hidden: set[int]) -> bool:
        """Keep only witnesses that leave a cell alone, unless a hidden cell would have none."""
        affected = set(self._altering[cell])
        if not affected:
            return True
        after = self._cancelled(cell, affected)
        before = set().union(*(self._all[number].cells for number in affected))
        abandoned = before.difference(*(witness.cells for witness in after.values()))
        if any(self._altering[other] <= affected for other in abandoned & hidden):
            return False
        for number in affected:
            old = self._all.pop(number).cells.keys()
            new = after[number].cells.keys() if number in after else set()
            for other in old - new:
                self._altering[other].remove(number)
            for other in new - old:
                self._altering[other].add(number)
        self._all.update(after)
        return True

    def _cancelled(self, cell: int, affected: set[int]) -> dict[int, _Witness]:
        """Each witness combined with a partner that cancels its effect, where one will do."""

        def rank(number: int) -> tuple[int, ...]:
            witness = self._all[number]
            return -min(witness.spare, 2), abs(witness.cells[cell]), witness.spare, number

        # A partner needs people to spare, unless it pulls the other way. A small one is best:
        # its cells are shown last or never, so the witnesses that it joins are seldom redone.
        first, *others = sorted(affected, key=rank)
        sign = self._all[first].cells[cell]
        opposed = [number for number in others if self._all[number].cells[cell] * sign < 0]
        partners = [self._all[number] for number in (first, *opposed[:1], *others[:1])]
        after = {}
        for number in others:
            for partner in partners:
                if combined := self._combined(self._all[number], partner, cell):
                    after[number] = combined
                    break
        return after

    def _combined(self, one: _Witness, other: _Witness, cell: int) -> _Witness | None:
        a, b = other.cells[cell], -one.cells[cell]
        divisor = gcd(a, b) if a > 0 else -gcd(a, b)
        for way in (divisor, -divisor):
            levers = _sum(one.levers, a // way, other.levers, b // way)
            if levers and all(self._room[n] + change >= 0 for n, change in levers.items()):
                cells = _sum(one.cells, a // way, other.cells, b // way)
                return _Witness(levers, cells, min(map(self._room.__getitem__, levers)))
        return None


def _sum(one: Changes, times: int, other: Changes, other_times: int) -> Changes:
    total = one.copy() if times == 1 else {n: times * change for n, change in one.items()}
    for n, change in other.items():
        if value := total.get(n, 0) + other_times * change:
            total[n] = value
        else:
            del total[n]
    return total
