"""What an ONS area code says: its country, its level, and which other areas it may hold."""

import re
from collections import Counter
from collections.abc import Collection
from functools import lru_cache

from popledger.settings.official import Country

CODE = re.compile(r"[EWSNKJ]\d{8}(\W+[EWSNKJ]\d{8})*|95[A-Z]{1,2}")
# National births and deaths include the few to people who live abroad.
WITH_ELSEWHERE = "K04000001, J99000001"
COUNTRY_CODES: dict[Country, str] = {
    "england_and_wales": "K04000001",
    "great_britain": "K03000001",
    "united_kingdom": "K02000001",
    "england": "E92000001",
    "wales": "W92000004",
    "scotland": "S92000003",
    "northern_ireland": "N92000002",
}
_REGIONS = (
    "north east,north west,yorkshire and the humber,east midlands,west midlands,"
    "east of england,london,south east,south west"
)
CODES_BY_NAME = {
    "england, wales and elsewhere": WITH_ELSEWHERE,
    **{name.replace("_", " "): code for name, code in COUNTRY_CODES.items()},
    **{name: f"E1200000{n}" for n, name in enumerate(_REGIONS.split(","), start=1)},
    "east": "E12000006",
}
_NATIONS = {"K02": "EWSN", "K03": "EWS", "K04": "EW"}
_AUTHORITY = 7
_LEVELS = {
    prefix: level
    for level, prefixes in enumerate(
        [
            "K02",
            "K03",
            "K04",
            "E92 W92 S92 N92",
            "E12",
            "E47 E61",
            "E10 E11 E13",
            "E06 E07 E08 E09 W06 S12 N09",
            "E05 W05 S13 N08",
            "E02 W02 S02",
            "E01 W01 S01",
            "E00 W00 S00 N00",
        ]
    )
    for prefix in prefixes.split()
}
# Counties and the halves of London each hold one kind of authority.
_HOLDS = {"E10": "E07", "E11": "E08", "E13": "E09"}
# The fewest areas that have covered a nation, at each level.
_COVERS = {
    "E": {3: 1, 4: 9, _AUTHORITY: 296, 8: 6700, 9: 6780, 10: 32400, 11: 165000},
    "W": {3: 1, _AUTHORITY: 22, 8: 750, 9: 408, 10: 1890, 11: 9700},
    "S": {3: 1, _AUTHORITY: 32},
    "N": {3: 1, _AUTHORITY: 11},
}
_UPPER_TIER_AUTHORITIES = 149


def _districts(*numbers: int) -> set[str]:
    return {f"E07{number:06}" for number in numbers}


# Authorities created or recoded since 2011, and those that they replaced.
_REPLACED = {
    "E06000057": {"E06000048"},
    "E06000058": {"E06000028", "E06000029"} | _districts(48),
    "E06000059": {"E10000009"} | _districts(*range(49, 54)),
    "E06000060": {"E10000002"} | _districts(*range(4, 8)),
    "E06000061": {"E10000021"} | _districts(150, 152, 153, 156),
    "E06000062": {"E10000021"} | _districts(151, 154, 155),
    "E06000063": {"E10000006"} | _districts(26, 28, 29),
    "E06000064": {"E10000006"} | _districts(27, 30, 31),
    "E06000065": {"E10000023"} | _districts(*range(163, 170)),
    "E06000066": {"E10000027"} | _districts(*range(187, 192), 246),
    "E07000240": _districts(100),
    "E07000241": _districts(104),
    "E07000242": _districts(97),
    "E07000243": _districts(101),
    "E07000244": _districts(205, 206),
    "E07000245": _districts(201, 204),
    "E07000246": _districts(190, 191),
    "E08000037": {"E08000020"},
    "E08000038": {"E08000016"},
    "E08000039": {"E08000019"},
}


@lru_cache(maxsize=4096)
def kind(code: str) -> str:
    """The first three characters of an ONS code, or "" for any other label."""
    if not CODE.fullmatch(code):
        return ""
    return "N09" if code.startswith("95") else code[:3]


def level(area_kind: str) -> int:
    return _LEVELS.get(area_kind, _AUTHORITY)


def nations(area_kind: str) -> set[str]:
    """The initials of the nations that such an area lies in: none, if that is not known."""
    return set(_NATIONS.get(area_kind, area_kind[:1]))


def lies_in(code: str, country: Country) -> bool:
    return nations(kind(code)) <= nations(kind(COUNTRY_CODES[country]))


def may_hold(outer: str, inner: str) -> bool:
    """Whether an area of one kind can contain an area of another."""
    if outer == inner or not outer or not nations(inner) <= nations(outer):
        return False
    if outer in _HOLDS and inner and level(inner) <= _AUTHORITY:
        return inner == _HOLDS[outer]
    # Health areas, constituencies and the like cut across authorities.
    if inner and inner not in _LEVELS:
        return level(outer) <= _AUTHORITY
    return level(outer) < level(inner)


def holders(outer: Collection[str], inner: Collection[str]) -> set[str]:
    """The areas of `outer` that may contain an area of `inner`."""
    inner_kinds = set(map(kind, inner))
    holding = {k for k in set(map(kind, outer)) if any(may_hold(k, i) for i in inner_kinds)}
    return {code for code in outer if kind(code) in holding}


def superseded(old: Collection[str], new: Collection[str]) -> set[str]:
    """The areas of `old` whose people belong to a later area of `new`."""
    return set(old) & {code for later in _REPLACED if later in new for code in _REPLACED[later]}


def cover(codes: Collection[str], country: Country) -> bool:
    """Whether areas that do not overlap are enough to be the whole country."""
    kinds = Counter(map(kind, codes))

    def covered(nation: str) -> bool:
        levels: Counter[int] = Counter()
        for area_kind, count in kinds.items():
            if nation in nations(area_kind):
                levels[max(3, level(area_kind))] += count
        if kinds["E10"] and levels[6] + levels[_AUTHORITY] >= _UPPER_TIER_AUTHORITIES:
            return True
        return any(levels[at] >= fewest for at, fewest in _COVERS[nation].items())

    return all(map(covered, nations(kind(COUNTRY_CODES[country]))))
