"""Which inputs a model or a check draws on.

Read from the project's own files, since dbt's manifest is not kept with a finished run and takes
seconds to make. A test holds the two together.
"""

import re
from functools import cache

from popledger import project

# Stands for a relation that cannot be traced, and is taken to be confidential.
UNKNOWN = "unknown"

_CALL = re.compile(r"\b(ref|source)\(([^()]*)")
_NAMES = re.compile(r"""\s*(?:["'](\w+)["']\s*,\s*)?["'](\w+)["']\s*""")
_MACRO = re.compile(r"{%-?\s*macro\s+(?:\w+__)?(\w+)(.*?)endmacro", re.DOTALL)
_RELATION = re.compile(r"\b(raw|meta|staging|intermediate|marts)\.(\w+)")


@cache
def inputs_of(name: str) -> frozenset[str]:
    """The sources behind a model, seed or singular test, as `schema.table`."""
    if "." in name:
        return frozenset([name])
    if name not in _code():
        return frozenset([UNKNOWN])
    return frozenset().union(*map(inputs_of, parents(name)))


def parents(name: str) -> set[str]:
    """What a node reads directly, its macros' reading included."""
    found = set()
    for _, arguments in _CALL.findall(_with_macros(_code()[name])):
        names = _NAMES.fullmatch(arguments)
        found.add(".".join(filter(None, names.groups())) if names else UNKNOWN)
    return found


def inputs_of_check(name: str) -> frozenset[str]:
    """The same for any check. A user's own check cannot be traced."""
    return frozenset().union(*map(inputs_of, _checked().get(name, [name])))


def _with_macros(code: str) -> str:
    used: set[str] = set()
    while called := (set(re.findall(r"(\w+)\(", code)) & _macros().keys()) - used:
        used |= called
        code += "".join(_macros()[name] for name in called)
    return code


@cache
def _code() -> dict[str, str]:
    seeds = {path.stem: "" for path in (project.ROOT / "seeds").rglob("*.csv")}
    return seeds | {
        path.stem: path.read_text(encoding="utf-8")
        for pattern in ("models/**/*.sql", "models/**/*.py", "tests/dbt/**/*.sql")
        for path in project.ROOT.glob(pattern)
    }


@cache
def _macros() -> dict[str, str]:
    bodies: dict[str, str] = {}
    for path in (project.ROOT / "macros").rglob("*.sql"):
        for name, body in _MACRO.findall(path.read_text(encoding="utf-8")):
            bodies[name] = bodies.get(name, "") + body
    return bodies


@cache
def _checked() -> dict[str, list[str]]:
    """The relations that each expectation's query names."""
    return {
        expectation["name"]: [
            f"{schema}.{table}" if schema in ("raw", "meta") else table
            for schema, table in _RELATION.findall(batch["query"])
        ]
        or [UNKNOWN]
        for batch in project.properties("expectations", "batches")
        for expectation in batch["expectations"]
    }
