with

events as (
    select * from {{ ref('stg_event_periods') }}
    where event_type != 'live_birth'
),

to_order as (
    select member_id from events
    where not is_alone
),

runs as (
    select
        member_id,
        run_start,
        run_end,
        sum(case when is_entry then most_times else 0 end) as most_entries,
        sum(case when is_entry then 0 else most_times end) as most_exits,
        count(case when is_entry then 1 end) as fewest_entries,
        count(case when not is_entry then 1 end) as fewest_exits,
        bool_or(event_type in ('birth', 'immigration')) as has_new_entry,
        bool_or(event_type = 'death') as has_death
    from events
    where member_id in (select to_order.member_id from to_order)
    group by member_id, run_start, run_end
)

-- 1 is resident and 0 is not. As many exits as entries could be either, and is null.
select
    *,
    case
        when has_new_entry or most_entries > most_exits then 0
        when most_exits > most_entries then 1
        when has_death then 0
        when run_start = run_end then 1
    end as shows_before,
    case
        when has_death or most_exits > most_entries then 0
        when most_entries > most_exits then 1
        when has_new_entry then 0
        when run_start = run_end then 1
    end as shows_after
from runs
