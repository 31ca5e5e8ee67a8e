with

runs as (
    select * from {{ ref('stg_event_runs') }}
),

censuses as (
    select * from {{ ref('stg_run_censuses') }}
),

evidence as (
    select
        member_id,
        run_start as dated,
        shows_before,
        shows_after
    from runs
    where shows_before is not null
    union all
    select
        member_id,
        census_day as dated,
        found as shows_before,
        found as shows_after
    from censuses
    where run_start is null
),

nearest as (
    select
        runs.member_id,
        runs.run_start,
        max_by(seen.shows_after, case when seen.dated < runs.run_start then seen.dated end)
            as earlier,
        min_by(seen.shows_before, case when seen.dated > runs.run_end then seen.dated end)
            as later
    from runs
    inner join evidence as seen on runs.member_id = seen.member_id
    where runs.fewest_entries > 0 and runs.fewest_exits > 0
    group by runs.member_id, runs.run_start
),

either_side as (
    select
        runs.*,
        case when runs.has_new_entry then 0 else nearest.earlier end as resident_before,
        case when runs.has_death then 0 else nearest.later end as resident_after
    from runs
    left join nearest on runs.member_id = nearest.member_id and runs.run_start = nearest.run_start
),

changes as (
    select
        *,
        coalesce(resident_after - resident_before, sign(most_entries - most_exits)) as net_entries
    from either_side
),

-- A repeated row counts again only if the member could not otherwise get from before to after.
counted as (
    select
        *,
        least(most_entries, greatest(fewest_entries, fewest_exits + net_entries)) as entries,
        least(most_exits, greatest(fewest_exits, fewest_entries - net_entries)) as exits
    from changes
)

select
    member_id,
    run_start,
    entries,
    exits,
    case
        when entries != exits then exits > entries
        else coalesce(resident_before, resident_after, 1) = 1
    end as starts_resident
from counted
