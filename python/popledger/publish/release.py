"""Turn a built warehouse into what may be released."""

from collections.abc import Callable, Collection, Sequence

import pandas as pd
import pyarrow as pa

from popledger import warehouse
from popledger.dbt_project import manifest
from popledger.publish import catalogue, frames, lineage
from popledger.publish.contents import Release, Table
from popledger.publish.disclosure import Rule, Withheld, messages, rules
from popledger.publish.disclosure.control import Control
from popledger.publish.disclosure.draft import Draft
from popledger.publish.disclosure.rebuilding import NotCoveredError
from popledger.publish.disclosure.source import IDENTIFIERS, Source, quoted
from popledger.settings import Settings
from popledger.settings.disclosure import Disclosure
from popledger.warehouse import Connection

__all__ = ["Release", "Table", "release", "release_with_drafts", "release_with_reasons"]

# Given each table as soon as it is ready, with the notices that it must carry.
OnTable = Callable[[Table, Sequence[str]], None]

PERSON_LEVEL = "It has one row a person."
NO_RULE = "It draws on records of people, and has no rule of disclosure control."
UNTRACED = (
    "It cannot be shown to be public: it, or a model behind it, reads a file or an unknown table, "
    "or runs code that cannot be followed."
)


def release(connection: Connection, settings: Settings, notes: Sequence[str] = ()) -> Release:
    """Every table that may leave the run. `notes` are the loader's."""
    return release_with_drafts(connection, settings, notes)[0]


def release_with_reasons(
    connection: Connection,
    settings: Settings,
    notes: Sequence[str] = (),
    on_table: OnTable = lambda table, notices: None,
) -> tuple[Release, dict[str, pd.DataFrame]]:
    """The release and, for the output checker alone, why each table's cells were suppressed."""
    released, drafts = release_with_drafts(connection, settings, notes, on_table=on_table)
    return released, {n: drafts[n].suppressed_cells() for n in released.tables if n in drafts}


def release_with_drafts(
    connection: Connection,
    settings: Settings,
    notes: Sequence[str] = (),
    only: Collection[str] | None = None,
    on_table: OnTable = lambda table, notices: None,
) -> tuple[Release, dict[str, Draft]]:
    """With the drafts of the controlled tables and of any behind them, which hold exact counts."""
    options = settings[Disclosure]
    source = Source(connection, options.threshold)
    is_controlled = options.enabled and bool(source.confidential)
    if is_controlled:
        notes = list(dict.fromkeys(messages.releasable_notes(source, notes)))
    released = Release(
        tables={},
        withheld={},
        input_notes=tuple(notes),
        is_synthetic=warehouse.is_synthetic(connection),
        is_confidential=bool(source.confidential),
        threshold=options.threshold if options.enabled else None,
    )
    with Control(source, settings) as control:
        for name in _on_offer(source, is_controlled):
            if only is not None and name not in only:
                continue
            try:
                released.tables[name] = _released(name, source, control if is_controlled else None)
            except NotCoveredError as why:
                released.withheld[name] = str(why)
            else:
                on_table(released.tables[name], released.notices)
    return released, control.drafts


def drafted_table(draft: Draft, columns: Sequence[str]) -> Table:
    return _table(draft.name, draft.table(columns), draft.suppressed(columns), draft.notes)


def _on_offer(source: Source, is_controlled: bool) -> list[str]:
    names = [*source.filled, *([catalogue.CHECKS] if "quality.checks" in source.columns else [])]
    if is_controlled:
        made = rules.declared(Rule).values()
        names += [rule.name for rule in made if rule.made_from in source.filled]
    return sorted(names)


def _released(name: str, source: Source, control: Control | None) -> Table:
    """With no `control`, figures are exact, but a mart must still be public or have a rule."""
    if name == catalogue.CHECKS:
        if control is None:
            return _table(name, frames.sorted_rows(source.connection, messages.CHECKS_QUERY))
        control.drafts[name] = messages.checks(source)
    elif name in source.filled:
        _refuse_if_withheld(name, source, is_controlled=control is not None)
        if control is None or not source.needs_control(name):
            rows = frames.sorted_rows(source.connection, f"from {quoted(f'marts.{name}')}")
            return _table(name, rows)
    assert control
    draft = control.draft(name)
    return drafted_table(draft, draft.columns)


def _refuse_if_withheld(name: str, source: Source, *, is_controlled: bool) -> None:
    columns = {column.lower() for column in source.columns[f"marts.{name}"]}
    if manifest.marts()[name].is_person_level or columns & {*IDENTIFIERS, "birth_date"}:
        raise NotCoveredError(PERSON_LEVEL)
    if name in rules.declared(Rule):
        return
    if kept_back := rules.declared(Withheld).get(name):
        if is_controlled and source.needs_control(name):
            raise NotCoveredError(kept_back.why)
    elif lineage.UNKNOWN in lineage.inputs_of(name):
        raise NotCoveredError(UNTRACED)
    elif source.needs_control(name):
        raise NotCoveredError(NO_RULE)


def _table(
    name: str, shown: pa.Table, suppressed: pd.DataFrame | None = None, notes: Sequence[str] = ()
) -> Table:
    rows = frames.as_frame(shown)
    for column in rows.select_dtypes("float"):
        rows[column] = frames.steady(rows[column])
    return Table(
        name=name,
        title=catalogue.title(name),
        description=catalogue.description(name),
        rows=rows,
        suppressed=pd.DataFrame(False, rows.index, rows.columns)
        if suppressed is None
        else suppressed,
        columns=catalogue.column_descriptions(name, list(rows.columns)),
        notes=tuple(dict.fromkeys(notes)),
    )
