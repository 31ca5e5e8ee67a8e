"""Try to recover suppressed counts from released CSV files, by linear programming.

It knows what the tables mean, and nothing of the code that suppressed them.
"""

from collections import defaultdict

import numpy as np
import pandas as pd
from scipy import sparse
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse.csgraph import connected_components

MARKER = "[c]"
UNBOUNDED = 10**6
TYPES_IN = {
    "opening": {1, 2, 3, 4, 5, 6},
    "closing": {1, 6, 7, 10, 12},
    "neither": {8, 9, 11, 13, 14, 15},
}


def read(folder, name):
    path = folder / f"{name}.csv"
    if not path.exists():
        return []
    return list(pd.read_csv(path, dtype=str, keep_default_na=False).itertuples())


class System:
    def __init__(self):
        self.bounds, self.rules = {}, []

    def cell(self, key, text, rounded_to=1):
        low, high = self.bounds.get(key, (0, UNBOUNDED))
        if text != MARKER:
            half = int(rounded_to) // 2
            low, high = max(low, int(text) - half), min(high, int(text) + max(half - 1, 0))
        self.bounds[key] = low, high
        return key

    def within(self, low, high, weights):
        self.rules.append((low, high, weights))

    def equal(self, left, right, excess=0):
        """The left sum is the right sum, or above it by at most `excess`."""
        self.within(0, excess, [(key, 1) for key in left] + [(key, -1) for key in right])

    @property
    def hidden(self):
        return [key for key, (_, high) in self.bounds.items() if high == UNBOUNDED]

    def pinned(self):
        """Yield each hidden cell for which the released figures leave one whole number."""
        keys = list(self.bounds)
        place = {key: number for number, key in enumerate(keys)}
        entries = [(n, place[key], w) for n, rule in enumerate(self.rules) for key, w in rule[2]]
        rows, columns, weights = zip(*entries, strict=True)
        matrix = sparse.csr_array((weights, (rows, columns)), (len(self.rules), len(keys)))
        low, high = np.array(list(self.bounds.values()), float).T
        limits = np.array([rule[:2] for rule in self.rules], float)
        limits -= (matrix @ np.where(low == high, low, 0))[:, None]
        unknown = np.flatnonzero(low < high)
        matrix = matrix[:, unknown]
        settled = limits[np.diff(matrix.indptr) == 0]
        assert (settled[:, 0] < 1e-6).all() and (settled[:, 1] > -1e-6).all(), "totals disagree"

        _, part = connected_components(abs(matrix).T @ abs(matrix), directed=False)
        for each in np.unique(part[high[unknown] == UNBOUNDED]):
            cells, some = unknown[part == each], matrix[:, part == each]
            used = np.flatnonzero(np.diff(some.indptr))
            for number, value in _pinned(some[used], limits[used], low[cells], high[cells]):
                yield keys[cells[number]], value


def _pinned(matrix, limits, low, high):
    """Two solutions clear every cell on which they differ, so few need a turn of their own."""
    size = len(low)
    least, most = np.full(size, np.inf), np.full(size, -np.inf)

    def push(cells, way, targets):
        """Move each of these cells as far as its target, which gains nothing by being passed."""
        chosen = sparse.eye_array(size, format="csr")[cells]
        whole = sparse.block_array([[matrix, None], [way * chosen, -sparse.eye_array(len(cells))]])
        result = milp(
            np.r_[np.zeros(size), -random.uniform(1, 2, len(cells))],
            constraints=LinearConstraint(whole, *np.r_[limits, [[0, np.inf]] * len(cells)].T),
            bounds=Bounds(np.r_[low, [-UNBOUNDED] * len(cells)], np.r_[high, way * targets]),
        )
        assert result.success, f"the released figures disagree: {result.message}"
        np.minimum(least, result.x[:size], out=least)
        np.maximum(most, result.x[:size], out=most)

    def in_doubt(cells):
        return cells[np.floor(most[cells] + 1e-6) - np.ceil(least[cells] - 1e-6) < 1]

    def widen(cells):
        push(cells, 1, np.ceil(least[cells] - 1e-6) + 1)
        if (cells := in_doubt(cells)).size:
            push(cells, -1, np.floor(most[cells] + 1e-6) - 1)
        return in_doubt(cells)

    random, cells = np.random.default_rng(0), np.flatnonzero(high == UNBOUNDED)
    push(cells, -1, np.zeros(len(cells)))
    while cells.size and len(left := widen(cells)) < len(cells):
        cells = left
    for cell in in_doubt(cells):
        alone = np.array([cell])
        for way in (1, -1):
            if in_doubt(alone).size:
                push(alone, way, np.array([UNBOUNDED * (way > 0)]))
        if in_doubt(alone).size:
            yield cell, round(least[cell])


def fertility(folder, count):
    system = System()
    singles = {(r.sample, int(r.year), int(r.age)): r for r in read(folder, "fertility_rates")}
    for key, row in singles.items():
        system.cell(key, getattr(row, count))
    ages = range(min(key[2] for key in singles), max(key[2] for key in singles) + 1)

    def total(name, text, sample, years, ages):
        parts = [(sample, year, age) for year in years for age in ages]
        system.equal([system.cell((name, sample, years, ages), text)], parts)

    def span(first, last):
        return range(int(first), int(last) + 1)

    for sample, year, age in singles:
        if sample == "all_consistent":
            parts = [("continuous", year, age), ("non_continuous", year, age)]
            system.equal([(sample, year, age)], parts)
    grouped = read(folder, "grouped_fertility_rates")
    for r in grouped:
        years = span(r.year_from, r.year_to)
        total("group", getattr(r, count), r.sample, years, span(r.age_from, r.age_to))
    bands = read(folder, "representation")
    oldest_band = max((int(r.age_from) for r in bands), default=None)
    for r in bands:
        last = ages[-1] if count == "births" and int(r.age_from) == oldest_band else r.age_to
        years = span(r.year, r.year)
        total("band", getattr(r, f"ls_{count}"), r.sample, years, span(r.age_from, last))

    women = {(s, y, y, a): row.women for (s, y, a), row in singles.items()} | {
        (r.sample, int(r.year_from), int(r.year_to), int(r.age_from)): r.women
        for r in grouped
        if r.age_width == "1"
    }
    for r in read(folder, "total_fertility_rates"):
        years = span(r.year_from, r.year_to)
        if count == "births":
            total("total", r.births, r.sample, years, ages)
            bases = [women[r.sample, years[0], years[-1], age] for age in ages]
            if r.tfr not in (MARKER, "") and MARKER not in bases:
                half = float(r.rate_rounded_to) / 2 + 1e-6
                weights = [
                    ((r.sample, year, age), 1 / int(base))
                    for age, base in zip(ages, bases, strict=True)
                    for year in years
                ]
                system.within(float(r.tfr) - half, float(r.tfr) + half, weights)
        elif r.period == "decade" and r.sample == "continuous":
            for year in years[:-1]:
                for age in ages[:-1]:
                    system.equal([(r.sample, year, age)], [(r.sample, year + 1, age + 1)])
    return system


def trajectories(folder):
    system = System()
    by_age, by_kind, totals = defaultdict(list), defaultdict(list), defaultdict(list)

    def kind(row):
        return int(row.trajectory_type) if row.trajectory_type else row.is_consistent

    for table in TYPES_IN:
        for r in read(folder, f"trajectories_at_{table}"):
            group = table, int(r.opening_year), r.sex, int(r.age_from)
            cell = system.cell((*group, kind(r)), r.members)
            by_age[system.cell(group, r.members_in_age_group)].append(cell)
            by_kind[(*group[:3], kind(r))].append(cell)
    for group, cells in by_age.items():
        system.equal([group], cells)

    for r in read(folder, "trajectory_totals"):
        decade = int(r.opening_year), r.sex
        totals[(*decade, kind(r))].append(
            system.cell(("total", *decade, kind(r), r.inconsistency), r.members)
        )
    for (*decade, each), cells in totals.items():
        opening, closing, neither = (by_kind[(table, *decade, each)] for table in TYPES_IN)
        for table, types in TYPES_IN.items():
            if each in types:
                system.equal(cells, by_kind[(table, *decade, each)])
        system.equal(cells, opening + neither, np.inf)
        system.equal(cells, closing + neither, np.inf)
        system.equal(opening + closing + neither, cells, np.inf)
        if each == "false":
            system.equal(closing, [("total", *decade, each, "found without an entry")], np.inf)
            system.equal(
                neither, [("total", *decade, each, "live birth without residence")], np.inf
            )

    for r in read(folder, "trajectory_summary"):
        decade = int(r.opening_year), r.sex
        cells = [cell for key, some in totals.items() if key[:2] == decade for cell in some]
        system.equal([system.cell(("all", *decade), r.members)], cells)
        consistent = [cell for cell in cells if cell[3] != "false"]
        system.equal([system.cell(("consistent", *decade), r.consistent)], consistent)

    # Those found at a census close one decade and open the next.
    chain = read(folder, "attrition_chain")
    censuses = sorted({key[0] for key in totals} | {int(r.census_year) for r in chain})
    opened_in = dict(zip(censuses[1:], censuses, strict=False))
    for table, year, sex, age in by_age:
        if table == "opening" and year in opened_in:
            system.equal([(table, year, sex, age)], [("closing", opened_in[year], sex, age)])
    _add_attrition(system, folder, opened_in)
    return system


def _add_attrition(system, folder, opened_in):
    """Rounded counts, as ranges. They are about the same members as Table 2."""

    def cells(table, *columns):
        found = defaultdict(dict)
        for r in read(folder, table):
            group = opened_in[int(r.census_year)], r.sex, int(r.age_from)
            for column in columns:
                name = column, getattr(r, "way_in", None)
                key = (table, *group, *name)
                found[group][name] = system.cell(key, getattr(r, column), r.counts_rounded_to)
        return found

    rates = cells("attrition_rates", "at_risk", "lost")
    for group, chain in cells("attrition_chain", "found").items():
        rate = rates[group]
        system.equal([("closing", *group)], [chain["found", None]], np.inf)
        at_risk, lost = (
            [key for key in rate.values() if name in key] for name in ("at_risk", "lost")
        )
        system.equal([chain["found", None], *lost], at_risk, np.inf)
        for way_in in {way_in for _, way_in in rate}:
            stayed = [("closing", *group, 1), ("closing", *group, 6)]
            stayed = [key for key in stayed if way_in == "stock" and key in system.bounds]
            system.equal([rate["at_risk", way_in]], [rate["lost", way_in], *stayed], np.inf)


def systems(folder):
    return {
        "births": fertility(folder, "births"),
        "women": fertility(folder, "women"),
        "trajectories": trajectories(folder),
    }
