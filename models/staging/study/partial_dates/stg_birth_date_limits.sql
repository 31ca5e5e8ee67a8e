with

births as (
    select * from {{ ref('stg_birth_periods') }}
),

events as (
    select * from {{ ref('stg_residence_days') }}
),

live_births as (
    select * from {{ ref('stg_live_birth_limits') }}
),

census_records as (
    select * from {{ source('raw', 'census_records') }}
),

census_days as (
    select * from {{ ref('stg_census_days') }}
),

limits as (
    select
        member_id,
        case when is_own_birth then earliest end as not_before,
        case when is_own_birth then latest else event_date end as not_after
    from events
    union all
    select
        member_id,
        null as not_before,
        latest as not_after
    from live_births
    union all
    select
        census_records.member_id,
        null as not_before,
        census_days.census_day as not_after
    from census_records
    inner join births
        on
            census_records.member_id = births.member_id
            and census_records.census_year = year(births.earliest)
    inner join census_days on census_records.census_year = census_days.census_year
),

-- A record from before the whole period is a fault in the data, and no guide to the day.
tightest as (
    select
        births.*,
        greatest(births.earliest, max(limits.not_before)) as not_before,
        least(births.latest, min(limits.not_after)) as not_after
    from births
    left join limits on births.member_id = limits.member_id and births.earliest <= limits.not_after
    group by
        births.member_id, births.sex, births.born_abroad, births.birth_date_precision,
        births.earliest, births.latest
)

select
    member_id,
    sex,
    born_abroad,
    birth_date_precision,
    least(not_before, not_after) as earliest,
    not_after as latest
from tightest
