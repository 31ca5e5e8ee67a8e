with

census as (
    select * from {{ source('raw', 'census') }}
),

national as (
    select * from {{ ref('stg_national_census') }}
)

select
    census.census_year,
    census.area_code,
    national.age_from,
    national.age_to,
    sum(census.estimated) filter (where census.sex = 'male') as men,
    sum(census.estimated) filter (where census.sex = 'female') as women
from census
inner join national
    on
        census.census_year = national.census_year
        and census.sex = national.sex
        and census.age_from between national.age_from and coalesce(national.age_to, 999)
group by all
-- A group that lacks a sex or an age would pass for an undercount.
having
    sum(coalesce(census.age_to, 999) - census.age_from + 1)
    = 2 * (coalesce(national.age_to, 999) - national.age_from + 1)
