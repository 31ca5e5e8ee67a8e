with

events as (
    select * from {{ ref('stg_ordered_events') }}
),

splits as (
    select * from {{ ref('stg_census_splits') }}
),

live_births as (
    select * from {{ ref('stg_live_birth_periods') }}
),

sides as (
    select
        events.*,
        case when events.place > splits.events_before then splits.census_day + 1 end as not_before,
        case when events.place <= splits.events_before then splits.census_day end as not_after
    from events
    left join splits on events.member_id = splits.member_id and events.run_start = splits.run_start
),

around_censuses as (
    select {{ event_kept_in_order('greatest(earliest, not_before)', 'least(latest, not_after)') }}
    from sides
),

after_exits as (
    select
        *,
        max(case when not is_entry then latest end) over {{ along_run() }} as left_by
    from around_censuses
),

-- A live birth goes to the first spell that can hold it: the exit waits, and the entry hurries.
mothers as (
    select
        moves.*,
        max(case when not moves.is_entry then live_births.earliest end) as not_before,
        min(case
            when moves.is_entry and coalesce(live_births.earliest > moves.left_by, true)
                then live_births.latest
        end) as not_after
    from after_exits as moves
    left join live_births
        on
            moves.member_id = live_births.member_id
            and moves.latest >= live_births.earliest
            and moves.earliest <= live_births.latest
    group by all
)

select {{ event_kept_in_order('greatest(earliest, not_before)', 'least(latest, not_after)') }}
from mothers
