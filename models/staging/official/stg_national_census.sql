with

census as (
    select * from {{ source('raw', 'census') }}
),

age_groups as (
    select * from {{ ref('stg_age_groups') }}
),

-- Where any area stops at 80+, so does the nation: its 80-84 would otherwise lack that area.
oldest_groups as (
    select
        census_year,
        min(age_from) filter (where age_to is null) as open_from
    from census
    group by census_year
),

grouped as (
    select
        census.*,
        oldest_groups.open_from,
        {{ age_group('least(census.age_from, oldest_groups.open_from)') }} as group_from
    from census
    inner join oldest_groups on census.census_year = oldest_groups.census_year
)

select
    grouped.census_year,
    grouped.sex,
    age_groups.age_from,
    if(age_groups.age_from = grouped.open_from, null, age_groups.age_to) as age_to,
    {{ complete_sum('grouped.counted') }} as counted,
    sum(grouped.estimated) as estimated
from grouped
inner join age_groups on grouped.group_from = age_groups.age_from
group by grouped.census_year, grouped.sex, age_groups.age_from, age_groups.age_to, grouped.open_from
