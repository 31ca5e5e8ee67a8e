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


def choose_hidden(
    effects: Sequence[Changes],
    room: Sequence[int],
    hidden: Iterable[int],
    known: Sequence[int],
    wanted: Sequence[int],
) -> set[int]:
    """The cells to hide, which include those in `hidden`.

    A lever is a count that a witness may move. `effects` says what one more of each adds to the
    cells, and `room` how far each can fall. `known` cells are known to any reader. `wanted` cells
    are shown if they safely can be, in that order.
    """
    # Cells are numbered by their turn, and those that are never shown come last.
    cells = [*known, *wanted, *hidden]
    turn = {cell: number for number, cell in enumerate(cells)}
    numbered = [{turn[cell]: by for cell, by in each.items() if cell in turn} for each in effects]
    witnesses = _Witnesses(_without_twins(numbered, room, len(known) + len(wanted)), room)
    for number in range(len(known)):
        witnesses.show(number, set())
    secret = set(range(len(known) + len(wanted), len(cells)))
    for number in range(len(known), len(known) + len(wanted)):
        if not witnesses.show(number, secret):
            secret.add(number)
    return {cells[number] for number in secret}


def _without_twins(
    effects: Sequence[Changes], room: Sequence[int], first_hidden: int
) -> dict[int, Changes]:
    """Keep one of the levers that differ only in hidden cells, which saves much of the work.

    Moving a person between two such levers is a witness for good, for the cells that it alters.
    """
    twins = defaultdict(list)
    for lever, cells in enumerate(effects):
        twins[frozenset(item for item in cells.items() if item[0] < first_hidden)].append(lever)
    kept, safe = [], set[int]()
    for levers in twins.values():
        largest = max(levers, key=room.__getitem__)
        kept += [largest] if room[largest] else levers
        for lever in levers if room[largest] else ():
            safe.update(cell for cell, _ in effects[lever].items() ^ effects[largest].items())
    return {n: {cell: by for cell, by in effects[n].items() if cell not in safe} for n in kept}


class _Witnesses:
    def __init__(self, effects: dict[int, Changes], room: Sequence[int]) -> None:
        self._room = room
        self._all = {n: _Witness({n: 1}, cells) for n, cells in effects.items()}
        self._altering: defaultdict[int, set[int]] = defaultdict(set)
        for number, cells in effects.items():
            for cell in cells:
                self._altering[cell].add(number)

    def show(self, cell: int, hidden: set[int]) -> bool:
        """Keep only witnesses that leave a cell alone, unless a hidden cell would have none."""
        affected = set(self._altering[cell])
        if not affected:
            return True
        partners = self._partners(cell, affected)
        after: dict[int, _Witness] = {}
        # The cells that each witness may start or stop altering.
        touched: dict[int, Changes] = {}
        for number in affected:
            touched[number] = self._all[number].cells
            for partner in partners if self._all[number] is not partners[0] else ():
                if combined := self._combined(self._all[number], partner, cell):
                    after[number], touched[number] = combined, partner.cells
                    break
        doubtful = hidden & set().union(*{id(cells): cells for cells in touched.values()}.values())
        for other in doubtful:
            if self._altering[other] <= affected and not any(
                other in witness.cells for witness in after.values()
            ):
                return False
        for number, cells in touched.items():
            del self._all[number]
            altered = after[number].cells if number in after else {}
            for other in cells:
                if other in altered:
                    self._altering[other].add(number)
                else:
                    self._altering[other].discard(number)
        self._all.update(after)
        return True

    def _partners(self, cell: int, affected: set[int]) -> list[_Witness]:
        """The witnesses with which to try cancelling the others' effect on a cell."""

        def rank(number: int) -> tuple[int, ...]:
            levers, cells = self._all[number]
            spare = min(2, *map(self._room.__getitem__, levers))
            # All whom it joins are worked over again at its next cell, so the later the better.
            next_turn = min(filter(cell.__lt__, cells), default=0)
            return -spare, abs(cells[cell]), -next_turn, number

        # A partner needs people to spare, unless it pulls the other way.
        first, *others = (self._all[number] for number in sorted(affected, key=rank))
        opposed = [other for other in others if other.cells[cell] * first.cells[cell] < 0]
        return [first, *opposed[:1], *others[:1]]

    def _combined(self, one: _Witness, other: _Witness, cell: int) -> _Witness | None:
        """A sum of the two that leaves the cell alone and no count negative, if there is one."""
        a, b = other.cells[cell], -one.cells[cell]
        divisor = gcd(a, b) if a > 0 else -gcd(a, b)
        for way in (divisor, -divisor):
            levers = _sum(one.levers, a // way, other.levers, b // way)
            changed = other.levers if a == way else levers
            if levers and all(self._room[n] + levers.get(n, 0) >= 0 for n in changed):
                return _Witness(levers, _sum(one.cells, a // way, other.cells, b // way))
        return None


def _sum(one: Changes, times: int, other: Changes, other_times: int) -> Changes:
    total = one.copy() if times == 1 else {n: times * change for n, change in one.items()}
    for n, change in other.items():
        if value := total.get(n, 0) + other_times * change:
            total[n] = value
        else:
            del total[n]
    return total
