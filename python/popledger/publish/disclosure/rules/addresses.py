"""Moves from address files are rounded, and listed only where there are enough of them."""

from collections.abc import Iterator

from popledger.publish.disclosure.draft import Draft
from popledger.publish.disclosure.source import Source

MARTS = ("origin_destination", "internal_migration")

_DATES = ["opening_date", "closing_date", "year", "period"]
_TOTALS = f"""
    select {", ".join(_DATES)}, area_code,
        sum(columns('moves'))::bigint
    from marts.internal_migration group by all"""


def drafts(source: Source) -> Iterator[Draft]:
    if source.needs_control("origin_destination"):
        keys = [*_DATES, "origin_code", "destination_code", "sex", "age"]
        draft = source.draft("origin_destination", keys)
        yield _listed(draft, ["moves", "lagged_moves", "special_moves"])
    if source.needs_control("internal_migration"):
        yield _by_area(source.draft("internal_migration", [*_DATES, "area_code", "sex", "age"]))
        yield _by_area(source.draft("internal_migration_totals", [*_DATES, "area_code"], _TOTALS))


def _listed(draft: Draft, counts: list[str]) -> Draft:
    draft.leave_out(draft.is_small(draft.rows[counts].max(axis=1)), "Rows with every count")
    draft.round_counts(counts)
    return draft


def _by_area(draft: Draft) -> Draft:
    _listed(draft, ["moves_in", "moves_out", "lagged_moves_in"])
    draft.rows["net_moves"] = draft.rows["moves_in"] - draft.rows["moves_out"]
    draft.derive(["net_moves"], "moves_in", "moves_out")
    return draft
