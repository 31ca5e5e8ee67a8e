with

events as (
    select * from {{ ref('stg_run_turns') }}
),

placed as (
    select
        *,
        row_number() over in_order as place,
        lag(event_type) over in_order as previous_type
    from events
    window in_order as (partition by member_id, run_start order by event_type = 'death', turn)
),

-- On one day an embarkation sorts before a re-entry, so one that follows needs a later day.
spaced as (
    select
        *,
        cast(
            count(case when previous_type = 're_entry' and event_type = 'embarkation' then 1 end)
                over {{ along_run() }}
            as integer
        ) as days_needed
    from placed
)

select {{ event_kept_in_order('period_from', 'period_to') }}
from spaced
