with

members as (
    select * from {{ source('raw', 'members') }}
),

census_records as (
    select * from {{ source('raw', 'census_records') }}
),

events as (
    select * from {{ source('raw', 'events') }}
),

censuses as (
    select * from {{ ref('stg_censuses') }}
),

outcomes as (
    select
        'members' as table_name,
        case when not traced then 'member is untraced' end as outcome
    from members

    union all

    select
        'census_records' as table_name,
        case
            when members.member_id is null then 'member_id is not in members'
            when not members.traced then 'member is untraced'
            when censuses.census_year is null then 'census is not analysed'
            else 'used'
        end as outcome
    from census_records
    left join members on census_records.member_id = members.member_id
    left join censuses on census_records.census_year = censuses.census_year

    union all

    select
        'events' as table_name,
        case
            when members.member_id is null then 'member_id is not in members'
            when not members.traced then 'member is untraced'
        end as outcome
    from events
    left join members on events.member_id = members.member_id
)

select
    table_name,
    outcome,
    count(*) as row_count
from outcomes
where outcome is not null
group by table_name, outcome
