with

members as (
    select * from {{ ref('stg_members') }}
),

events as (
    select * from {{ ref('stg_events') }}
),

identical_events as (
    select
        events.event_type,
        min(events.event_date_precision) as finest_precision,
        count(*) as row_count
    from events
    inner join members on events.member_id = members.member_id
    group by events.member_id, events.event_type, events.event_date
)

select
    'members' as table_name,
    'birth_date' as date_of,
    birth_date_precision as date_precision,
    count(*) as dates,
    cast(0 as bigint) as repeats
from members
group by birth_date_precision

union all

-- Identical live births are twins, not repeats.
select
    'events' as table_name,
    event_type as date_of,
    finest_precision as date_precision,
    cast(sum(case when event_type = 'live_birth' then row_count else 1 end) as bigint) as dates,
    cast(sum(case when event_type = 'live_birth' then 0 else row_count - 1 end) as bigint)
        as repeats
from identical_events
group by event_type, finest_precision
