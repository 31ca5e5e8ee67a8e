with

runs as (
    select * from {{ ref('stg_event_runs') }}
),

censuses as (
    select * from {{ ref('stg_censuses') }}
),

census_records as (
    select * from {{ source('raw', 'census_records') }}
),

-- Residence is in doubt only with both an entry and an exit, or with census day inside the run.
in_doubt as (
    select distinct runs.member_id
    from runs
    left join censuses on year(runs.run_start) = censuses.census_year
    where
        (runs.fewest_entries > 0 and runs.fewest_exits > 0)
        or censuses.census_day between runs.run_start and runs.run_end
)

select
    in_doubt.member_id,
    censuses.census_day,
    runs.run_start,
    case when census_records.member_id is null then 0 else 1 end as found
from in_doubt
cross join censuses
left join census_records
    on
        in_doubt.member_id = census_records.member_id
        and censuses.census_year = census_records.census_year
left join runs
    on
        in_doubt.member_id = runs.member_id
        and censuses.census_day between runs.run_start and runs.run_end
