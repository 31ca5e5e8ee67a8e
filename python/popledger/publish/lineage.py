"""Which inputs a model or a check draws on, from dbt's manifest and the code that dbt compiled."""

from functools import cache

from popledger.dbt_project import code_reads, layout, manifest
from popledger.dbt_project.code_reads import UNKNOWN
from popledger.inputs import specification

__all__ = ["UNKNOWN", "inputs_of", "inputs_of_check", "parents_of"]

_LOADERS_TABLES = {"meta.warehouse", "meta.input_rows"}
# The suites on the inputs are handed the census days under this bare name.
_OFFERED_TO_SUITES = {"census_days"}


@cache
def parents_of(name: str) -> frozenset[str]:
    """All that a node declares or reads directly: nodes by name, and sources as `schema.table`."""
    node = manifest.nodes()[name]
    read = {*node.parents, *map(_known, [*node.sources, *node.reads])}
    # A hook runs SQL of its own, which can fill or change the table.
    if node.has_hooks:
        read.add(UNKNOWN)
    return frozenset(read - {name})


@cache
def inputs_of(name: str) -> frozenset[str]:
    """The sources behind a model, seed or test, as `schema.table`, and perhaps `UNKNOWN`."""
    seen, waiting = {name}, [name]
    while waiting:
        if (next_name := waiting.pop()) in manifest.nodes():
            waiting += parents_of(next_name) - seen
            seen |= parents_of(next_name)
    return frozenset(_known(source) for source in seen - manifest.nodes().keys())


def inputs_of_check(name: str) -> frozenset[str]:
    """The same for any check. A user's own check cannot be traced."""
    if name not in _queries():
        return inputs_of(name)
    read = _relations_in(_queries()[name]) - _OFFERED_TO_SUITES
    return frozenset().union(*(inputs_of(_known(relation)) for relation in read))


_relations_in = cache(code_reads.of_sql)


def _known(relation: str) -> str:
    """A relation as the name of its node, or as a source that the loader wrote."""
    schema, _, table = relation.partition(".")
    if (node := manifest.nodes().get(table)) and node.schema == schema:
        return table
    is_input = schema == "raw" and table in specification.tables()
    return relation if is_input or schema == "settings" or relation in _LOADERS_TABLES else UNKNOWN


@cache
def _queries() -> dict[str, str]:
    return {
        expectation["name"]: batch["query"]
        for batch in layout.properties("expectations", "batches")
        for expectation in batch["expectations"]
    }
