"""Tables 1 to 3 and their totals are exact, and are suppressed together across decades."""

from collections.abc import Iterator

from popledger.publish.disclosure.draft import Draft
from popledger.publish.disclosure.linked import LinkedCounts
from popledger.publish.disclosure.source import Source

# Each table's members, and the age by which it groups them.
_TABLES = {
    "trajectories_at_opening": ("found_at_opening", "opening_group"),
    "trajectories_at_closing": ("found_at_closing", "closing_group"),
    "trajectories_at_neither": ("not found_at_opening and not found_at_closing", "closing_group"),
}
MARTS = ("trajectory_totals", *_TABLES)

# What the opening and the closing census can have found, by reason; null is either.
INCONSISTENCIES = {
    "record after death": ("null", "null"),
    "new entry by an existing member": ("null", "null"),
    "re-entry while resident": ("null", "null"),
    "exit while not resident": ("null", "null"),
    "found without an entry": ("false", "true"),
    "live birth without residence": ("false", "false"),
    "found after leaving": ("null", "true"),
    "lost without an exit": ("null", "false"),
}
_UNTYPED = ", ".join(
    ["(null, null, null)", *(f"('{why}', {a}, {b})" for why, (a, b) in INCONSISTENCIES.items())]
)
_ATOM = """opening_year, closing_year, sex, trajectory_type, is_consistent, inconsistency,
    found_at_opening, found_at_closing, opening_group, closing_group"""

# Between censuses nearly all of an age group moves up together. The few who do not are given no
# lever, since a reader could guess that there are none.
_ATOMS = f"""
    with kinds as (
        select trajectory_type, null as inconsistency, found_at_opening, found_at_closing
        from seeds.trajectory_types
        union all
        select null, why, at_opening, at_closing
        from (values {_UNTYPED}) as untyped (why, opening, closing),
            (values (true), (false)) as a (at_opening), (values (true), (false)) as b (at_closing)
        where coalesce(opening = at_opening, true) and coalesce(closing = at_closing, true)
    ),
    placed as (
        select *, inconsistency is null as is_consistent,
            5 * round((closing_year - opening_year) / 5)::integer as step,
            date_sub('year', opening_day, closing_day) // 5 * 5 as youngest
        from kinds, staging.stg_decades, staging.stg_age_groups, settings.study,
            (values ('male'), ('female')) as sexes (sex)
    ),
    possible as (
        select *, if(found_at_opening, age_from, null) as opening_group,
            case when not found_at_opening then age_from
                when found_at_closing then least(age_from + step, oldest_age_group)
            end as closing_group
        from placed
        union all
        select *, 0, least(youngest, oldest_age_group) from placed
        where found_at_opening and found_at_closing and age_from = 0
    ),
    observed as (
        select *,
            if(found_at_opening,
                least(greatest(opening_age, 0) // 5 * 5, oldest_age_group), null) as opening_group,
            if(found_at_closing or not found_at_opening,
                least(greatest(closing_age, 0) // 5 * 5, oldest_age_group), null) as closing_group
        from intermediate.int_trajectory_counts, settings.study
    )
    select {_ATOM}, sum(members)::bigint as people,
        if(bool_or(is_possible) or not (found_at_opening and found_at_closing),
            row_number() over (order by {_ATOM}), null) as lever
    from (
        select {_ATOM}, 0 as members, true as is_possible from possible
        union all
        select {_ATOM}, members, false from observed
    )
    group by {_ATOM} order by {_ATOM}"""

_DECADE = "atom.opening_year = cell.opening_year and atom.sex = cell.sex"
_TYPE = """atom.trajectory_type is not distinct from cell.trajectory_type
    and atom.is_consistent = cell.is_consistent"""
_SUMMARY = """
    select *, 100 * consistent / nullif(members, 0) as percent_consistent from (
        select opening_year, sex, sum(people)::bigint as members,
            sum(if(is_consistent, people, 0))::bigint as consistent
        from release_atoms group by all
    )"""


def drafts(source: Source) -> Iterator[Draft]:
    if not source.needs_control("trajectory_totals"):
        return
    atoms = source.fetch(_ATOMS)
    with source.naming(release_atoms=atoms):
        linked = LinkedCounts(source, atoms)
        totals, summary = _totals(source, linked), _summary(source, linked)
        tables = [_table(source, linked, name) for name in _TABLES]
        # Those found at a census close one decade and open the next.
        linked.add_identity(
            source.fetch("""
                select distinct opening_year, sex, opening_group from release_atoms
                where found_at_opening and opening_year in (select closing_year from release_atoms)
                order by all"""),
            f"{_DECADE} and atom.opening_group = cell.opening_group",
            """atom.closing_year = cell.opening_year and atom.sex = cell.sex
                and found_at_closing and atom.closing_group = cell.opening_group""",
        )
    linked.suppress()
    summary.derive(["percent_consistent"], "members", "consistent")
    for table in tables:
        table.derive(["percent"], "members", "members_in_age_group")
    yield from (totals, summary, *tables)


def _totals(source: Source, linked: LinkedCounts) -> Draft:
    keys = ["opening_year", "sex", "trajectory_type", "is_consistent", "inconsistency"]
    grid = f"select distinct {', '.join(keys)} from release_atoms"
    draft = source.full_draft("trajectory_totals", keys, grid, ["members"])
    same_reason = "atom.inconsistency is not distinct from cell.inconsistency"
    linked.add(draft, "members", f"{_DECADE} and {_TYPE} and {same_reason}", 1)
    return draft


def _summary(source: Source, linked: LinkedCounts) -> Draft:
    draft = source.draft("trajectory_summary", ["opening_year", "sex"], _SUMMARY)
    linked.add(draft, "members", _DECADE, 0)
    linked.add(draft, "consistent", f"{_DECADE} and atom.is_consistent", 0)
    return draft


def _table(source: Source, linked: LinkedCounts, name: str) -> Draft:
    members, age = _TABLES[name]
    grid = f"""
        select opening_year, sex, {age} as age_from, trajectory_type, is_consistent,
            sum(sum(people)) over (partition by opening_year, sex, {age}) as members_in_age_group
        from release_atoms where {members}
        group by opening_year, sex, {age}, trajectory_type, is_consistent"""
    keys = ["opening_year", "sex", "age_from", "trajectory_type", "is_consistent"]
    draft = source.full_draft(name, keys, grid, ["members"])
    in_group = f"{_DECADE} and {members} and atom.{age} = cell.age_from"
    linked.add(draft, "members_in_age_group", in_group, 2)
    linked.add(draft, "members", f"{in_group} and {_TYPE}", 3)
    return draft
