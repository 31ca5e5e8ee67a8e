with

events as (
    select * from {{ ref('stg_event_periods') }}
),

runs as (
    select * from {{ ref('stg_run_residence') }}
),

repeated as (
    select
        *,
        {{ each_whole_number(1, 'cast(most_times as integer)') }} as repeat_number
    from events
    where event_type != 'live_birth' and not is_alone
),

ranked as (
    select
        *,
        row_number() over (
            partition by member_id, run_start, is_entry
            order by repeat_number asc, date_precision desc, given_from asc, event_type asc
        ) as claim
    from repeated
),

kept as (
    select
        ranked.*,
        runs.starts_resident
    from ranked
    inner join runs on ranked.member_id = runs.member_id and ranked.run_start = runs.run_start
    where ranked.claim <= case when ranked.is_entry then runs.entries else runs.exits end
)

select
    member_id,
    event_type,
    is_entry,
    is_own_birth,
    date_precision,
    earliest as period_from,
    latest as period_to,
    run_start,
    run_end,
    starts_resident,
    -- Repeats that were not needed stay with the first, and so share its day.
    case
        when repeat_number > 1 then 1
        else
            input_rows + 1
            - count(*) over (partition by member_id, event_type, given_from, date_precision)
    end as input_rows,
    -- Entries and exits take turns, each kind in the order of its periods' middles.
    2 * row_number() over (
        partition by member_id, run_start, is_entry
        order by
            event_type != 'birth',
            event_type in ('re_entry', 'death'),
            {{ days_between('run_start', 'earliest') }} + {{ days_between('run_start', 'latest') }},
            claim
    ) - case when is_entry = starts_resident then 0 else 1 end as turn
from kept
