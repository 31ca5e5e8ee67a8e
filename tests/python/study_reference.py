"""The methods read plainly, one member at a time, to compare with the SQL."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from datetime import date, timedelta
from itertools import pairwise, product

LETTERS = {"birth": "N", "immigration": "N", "embarkation": "E", "re_entry": "R", "death": "D"}
AT_OPENING = ["", "D", "ERD", "E", "ERE", "ER"]
NOT_AT_OPENING = ["R", "RD", "RE", "N", "ND", "NER", "NERD", "NERE", "NE"]
TYPES = {sequence: number for number, sequence in enumerate(AT_OPENING + NOT_AT_OPENING, 1)}


@dataclass(frozen=True)
class Member:
    sex: str
    born: date
    found: frozenset  # census days
    events: tuple  # (date, type)

    def residence(self, after=date.min, until=date.max):
        kept = {event for event in self.events if event[1] in LETTERS and after < event[0] <= until}
        return sorted(kept, key=lambda event: (event[0], list(LETTERS).index(event[1])))

    def age(self, day):
        return day.year - self.born.year - ((day.month, day.day) < (self.born.month, self.born.day))


def trajectory(member, opening, closing):
    """(type, is_consistent), or None if the member has no row for the decade."""
    if not member.found & {opening, closing} and not any(
        opening < day <= closing for day, _ in member.events
    ):
        return None
    sequence = "".join(LETTERS[kind] for _, kind in member.residence(opening, closing))
    earlier = member.residence(until=opening)
    known = bool(earlier) or any(day <= opening for day in member.found)
    dead = any(kind == "death" for _, kind in earlier)
    resident = opening in member.found
    consistent = not dead and (resident or bool(sequence))
    for position, letter in enumerate(sequence):
        allowed = {"N": position == 0 and not known, "R": not resident}.get(letter, resident)
        consistent = consistent and allowed and not dead
        resident, dead = letter in "NR", dead or letter == "D"
    if consistent and resident == (closing in member.found):
        return TYPES.get(sequence), True
    return None, False


def spells(member, opening, closing):
    start = None
    if opening in member.found:
        entries = [day for day, kind in member.residence(until=opening) if LETTERS[kind] in "NR"]
        start = max([date(opening.year, 1, 1), *entries])
    for day, kind in member.residence(opening, closing):
        if LETTERS[kind] in "NR":
            start = day
        else:
            yield start, day
            start = None
    if start:
        yield start, date(closing.year + 1, 1, 1)


def fertility(members, censuses):
    """{(sample, year, age): Counter of births, women and days}, counted day by day."""
    cells = defaultdict(Counter)
    for member, (opening, closing) in product(members, pairwise(censuses)):
        kind, consistent = trajectory(member, opening, closing) or (None, False)
        if member.sex != "female" or not consistent:
            continue
        own = list(spells(member, opening, closing))
        days = [start + timedelta(n) for start, end in own for n in range((end - start).days)]
        tallies = [(day, "days") for day in days]
        tallies += [(day, "women") for day in days if (day.month, day.day) == (6, 30)]
        tallies += [
            (day, "births")
            for day, event in member.events
            if event == "live_birth" and any(start <= day <= end for start, end in own)
        ]
        for day, what in tallies:
            if opening.year <= day.year < closing.year and 15 <= (age := member.age(day)) <= 49:
                for sample in ("all_consistent", "continuous" if kind == 1 else "non_continuous"):
                    cells[sample, day.year, age][what] += 1
    return cells


def way_in(member, censuses):
    if censuses[0] in member.found:
        return "N0", 0
    first_found = min(member.found, default=censuses[-1])
    for day, kind in member.residence(censuses[0], first_found):
        if LETTERS[kind] == "N":
            return "B" if kind == "birth" else "I", sum(census < day for census in censuses)
    return ("M", censuses.index(first_found)) if member.found else (None, None)


def chain(members, censuses):
    """{(census year, sex, age group): Counter of r, h, n, m, expected and found}."""
    cohorts, base = defaultdict(Counter), defaultdict(Counter)
    for member in members:
        groups = tuple(min(max(member.age(day), 0) // 5 * 5, 85) for day in censuses)
        counts, way = cohorts[member.sex, groups], way_in(member, censuses)
        counts["N0"] += way[0] == "N0"
        for t, (opening, closing) in enumerate(pairwise(censuses), 1):
            events, found = member.residence(opening, closing), closing in member.found
            exited = not found and bool(events) and LETTERS[events[-1][1]] in "ED"
            counts["found", t] += found and way != ("M", t)
            if way in (("B", t), ("I", t), ("M", t - 1)):
                group = way[0]
                counts[group, t] += not exited
            elif opening in member.found:
                group = "N0"
                counts["s", t] += exited
            else:
                continue
            if t == 1 and not exited:
                base[member.sex, group, groups[1]].update(at_risk=1, lost=int(not found))

    def rate(sex, group, age):
        ages = [key[2] for key in base if key[:2] == (sex, group)]
        if not ages:
            return 0
        cell = base[sex, group, min(ages, key=lambda other: (abs(other - age), other))]
        return cell["lost"] / cell["at_risk"]

    cells = defaultdict(Counter)
    for (sex, groups), counts in cohorts.items():
        expected = counts["N0"]
        for t in range(1, len(censuses)):
            p, q, u = (rate(sex, group, groups[t]) for group in ("N0", "I", "B"))
            expected -= counts["s", t]
            r, h, n, m = p * expected, q * counts["I", t], u * counts["B", t], p * counts["M", t]
            expected += counts["B", t] + counts["I", t] + counts["M", t] - r - h - n - m
            cell = cells[censuses[t].year, sex, groups[t]]
            cell.update(r=r, h=h, n=n, m=m, expected=expected, found=counts["found", t])
    return cells
