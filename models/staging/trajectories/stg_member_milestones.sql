with

members as (
    select * from {{ ref('stg_members') }}
),

census_records as (
    select * from {{ source('raw', 'census_records') }}
),

census_days as (
    select * from {{ ref('stg_census_days') }}
),

censuses as (
    select * from {{ ref('stg_censuses') }}
),

residence_events as (
    select * from {{ ref('stg_residence_events') }}
),

from_censuses as (
    select
        census_records.member_id,
        min(census_days.census_day) as first_found_day,
        cast(sum(censuses.place_value) as bigint) as found_digits
    from census_records
    inner join census_days on census_records.census_year = census_days.census_year
    left join censuses on census_records.census_year = censuses.census_year
    group by census_records.member_id
),

from_events as (
    select
        member_id,
        min(event_date) as first_event_day,
        min(case when letter = 'D' then event_date end) as death_day
    from residence_events
    group by member_id
)

select
    members.member_id,
    members.sex,
    members.birth_date,
    members.born_abroad,
    coalesce(from_censuses.found_digits, 0) as found_digits,
    least(from_censuses.first_found_day, from_events.first_event_day) as first_record_day,
    from_events.death_day
from members
left join from_censuses on members.member_id = from_censuses.member_id
left join from_events on members.member_id = from_events.member_id
