with

given as (
    select * from {{ source('settings', 'study_census_days') }}
),

built_in as (
    select * from {{ ref('census_days') }}
)

select
    coalesce(given.census_year, built_in.census_year) as census_year,
    coalesce(given.census_day, built_in.census_day) as census_day
from built_in
full outer join given on built_in.census_year = given.census_year
