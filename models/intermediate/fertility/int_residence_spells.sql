with

trajectories as (
    select * from {{ ref('stg_trajectories') }}
),

decades as (
    select * from {{ ref('stg_decades') }}
),

residence_events as (
    select * from {{ ref('stg_residence_events') }}
),

women as (
    select
        trajectories.member_id,
        trajectories.birth_date,
        trajectories.opening_year,
        trajectories.found_at_opening,
        decades.opening_day,
        case when trajectories.trajectory_type = 1 then 'continuous' else 'non_continuous' end
            as history,
        make_date(decades.opening_year, 1, 1) as first_day,
        make_date(decades.closing_year, 1, 1) as day_after_last
    from trajectories
    inner join decades on trajectories.opening_year = decades.opening_year
    where trajectories.sex = 'female' and trajectories.is_consistent
),

starts as (
    select
        women.member_id,
        women.opening_year,
        greatest(women.first_day, max(events.event_date)) as start_date,
        -- Any exit that can end this spell comes after the census.
        {{ event_order('women.opening_day', 9) }} as start_order
    from women
    left join residence_events as events
        on
            women.member_id = events.member_id
            and events.letter in ('N', 'R')
            and women.opening_day >= events.event_date
    where women.found_at_opening
    group by women.member_id, women.opening_year, women.first_day, women.opening_day

    union all

    select
        women.member_id,
        women.opening_year,
        events.event_date as start_date,
        events.event_order as start_order
    from women
    inner join residence_events as events on women.member_id = events.member_id
    where
        events.letter in ('N', 'R')
        and women.opening_day < events.event_date
        and women.day_after_last > events.event_date
)

select
    women.member_id,
    women.birth_date,
    women.opening_year,
    women.history,
    starts.start_date,
    least(min(exits.event_date), women.day_after_last) as end_date
from starts
inner join women on starts.member_id = women.member_id and starts.opening_year = women.opening_year
left join residence_events as exits
    on
        starts.member_id = exits.member_id
        and exits.letter in ('E', 'D')
        and starts.start_order < exits.event_order
group by
    women.member_id, women.birth_date, women.opening_year, women.history, women.day_after_last,
    starts.start_date, starts.start_order
