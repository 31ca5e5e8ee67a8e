-- When members with a consistent history were resident, within the calendar years of each decade.
with

histories as (
    select * from {{ ref('stg_trajectories') }}
    where is_consistent
),

decades as (
    select
        *,
        make_date(opening_year, 1, 1) as first_day,
        make_date(closing_year, 1, 1) as day_after_last
    from {{ ref('stg_decades') }}
),

decade_years as (
    select
        opening_year,
        opening_day,
        {{ each_whole_number('opening_year', 'closing_year - 1') }} as year
    from decades
),

events as (
    select
        moves.*,
        decades.opening_year,
        moves.letter in ('N', 'R') as is_entry,
        moves.event_date > decades.opening_day as is_after_census
    from {{ ref('stg_residence_events') }} as moves
    inner join decade_years as decades on year(moves.event_date) = decades.year
),

bounds as (
    -- A member found at the census is resident from their last entry before it to their next exit.
    select
        member_id,
        opening_year,
        true as holds_census,
        max(case when is_entry then event_date end) as start_date,
        min(case when not is_entry then event_order end) as exit_order
    from events
    where is_entry != is_after_census
    group by member_id, opening_year

    union all

    select
        entries.member_id,
        entries.opening_year,
        false as holds_census,
        entries.event_date as start_date,
        min(exits.event_order) as exit_order
    from events as entries
    left join events as exits
        on
            entries.member_id = exits.member_id
            and entries.opening_year = exits.opening_year
            and entries.event_order < exits.event_order
            and not exits.is_entry
    where entries.is_entry and entries.is_after_census
    group by entries.member_id, entries.opening_year, entries.event_date, entries.event_order
),

-- With no event to bound it, a spell is the whole decade.
spells as (
    select
        histories.member_id,
        histories.sex,
        histories.birth_date,
        histories.born_abroad,
        decades.day_after_last as decade_ends,
        histories.trajectory_type,
        histories.event_sequence,
        greatest(coalesce(bounds.start_date, decades.first_day), histories.birth_date)
            as start_date,
        coalesce({{ date_of_order('bounds.exit_order') }}, decades.day_after_last) as end_date,
        {{ exit_of_order('bounds.exit_order') }} as ended_by
    from histories
    inner join decades on histories.opening_year = decades.opening_year
    left join bounds
        on histories.member_id = bounds.member_id and histories.opening_year = bounds.opening_year
    where histories.found_at_opening or not bounds.holds_census
)

select * from spells
where start_date <= end_date
