"""Invented areas, whose kinds give them distinct age-sex structures."""

from dataclasses import dataclass

import numpy as np

from popledger.simulate.axes import Floats
from popledger.simulate.rates import bump
from popledger.simulate.scenario import Scenario


@dataclass(frozen=True)
class AreaKind:
    """Relative figures, where 1 is ordinary. The four stages of life are its pull on movers."""

    size: float
    students: float
    young_adults: float
    families: float
    retired: float
    young_men: float
    immigration: float
    non_response: float


KINDS = {
    "city": AreaKind(2.0, 1.1, 1.7, 0.65, 0.45, 1.04, 2.0, 1.5),
    "university": AreaKind(0.9, 3.2, 1.0, 0.7, 0.7, 0.92, 1.4, 1.2),
    "suburb": AreaKind(1.1, 0.6, 0.9, 1.35, 0.9, 0.97, 0.6, 0.8),
    "rural": AreaKind(0.6, 0.45, 0.6, 1.15, 1.4, 1.1, 0.3, 0.6),
    "retirement": AreaKind(0.7, 0.5, 0.55, 0.8, 2.5, 1.0, 0.3, 0.7),
}
_KIND_CYCLE = ("city", "suburb", "rural", "university", "retirement", "suburb")


@dataclass(frozen=True)
class Areas:
    codes: tuple[str, ...]
    kinds: tuple[str, ...]
    size: Floats  # relative, by area
    pull: Floats  # weight as a mover's destination, by area, sex and age
    immigration: Floats  # weight as an immigrant's destination, by area, sex and age
    non_response: Floats  # relative, by area


def invent_areas(scenario: Scenario) -> Areas:
    rng = scenario.random("areas")
    names = tuple(_KIND_CYCLE[index % len(_KIND_CYCLE)] for index in range(scenario.areas))
    kinds = [KINDS[name] for name in names]
    size = np.array([kind.size for kind in kinds]) * rng.lognormal(0, 0.35, len(kinds))
    pull = size[:, None, None] * np.stack([_pull(kind, rng) for kind in kinds])
    immigration = pull * np.array([kind.immigration for kind in kinds])[:, None, None]
    non_response = np.array([kind.non_response for kind in kinds])
    return Areas(scenario.area_codes, names, size, pull, immigration, non_response)


def _pull(kind: AreaKind, rng: np.random.Generator) -> Floats:
    stages = np.stack(
        [bump(19, 1, 2), bump(26, 3, 4), bump(40, 6, 9) + bump(5, 9, 6), bump(68, 9, 40)]
    )
    strengths = np.log([kind.students, kind.young_adults, kind.families, kind.retired])
    strengths += rng.normal(0, 0.06, strengths.size)
    women = np.exp((strengths[:, None] * stages).sum(axis=0))
    return np.stack([women * kind.young_men ** bump(24, 4, 8), women])
