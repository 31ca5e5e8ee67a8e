with

women as (
    select * from {{ ref('stg_trajectories') }}
    where sex = 'female' and is_consistent
),

decades as (
    select
        *,
        make_date(opening_year, 1, 1) as first_day,
        make_date(closing_year, 1, 1) as day_after_last
    from {{ ref('stg_decades') }}
),

events as (
    select
        moves.*,
        decades.opening_year,
        moves.letter in ('N', 'R') as is_entry,
        moves.event_date > decades.opening_day as is_after_census
    from {{ ref('stg_residence_events') }} as moves
    inner join decades
        on moves.event_date >= decades.first_day and moves.event_date < decades.day_after_last
),

bounds as (
    -- A woman found at the census is resident from her last entry before it to her next exit.
    select
        member_id,
        opening_year,
        true as holds_census,
        max(case when is_entry then event_date end) as start_date,
        min(case when not is_entry then event_date end) as end_date
    from events
    where is_entry != is_after_census
    group by member_id, opening_year

    union all

    select
        entries.member_id,
        entries.opening_year,
        false as holds_census,
        entries.event_date as start_date,
        min(exits.event_date) as end_date
    from events as entries
    left join events as exits
        on
            entries.member_id = exits.member_id
            and entries.event_order < exits.event_order
            and not exits.is_entry
    where entries.is_entry and entries.is_after_census
    group by entries.member_id, entries.opening_year, entries.event_date, entries.event_order
)

-- With no event to bound it, her spell is the whole decade.
select
    women.member_id,
    women.birth_date,
    women.opening_year,
    case when women.trajectory_type = 1 then 'continuous' else 'non_continuous' end as history,
    coalesce(bounds.start_date, decades.first_day) as start_date,
    least(bounds.end_date, decades.day_after_last) as end_date
from women
inner join decades on women.opening_year = decades.opening_year
left join bounds on women.member_id = bounds.member_id and women.opening_year = bounds.opening_year
where women.found_at_opening or not bounds.holds_census
