with

census_days as (
    select * from {{ ref('stg_census_days') }}
),

census_records as (
    select * from {{ source('raw', 'census_records') }}
),

chosen as (
    select * from {{ source('settings', 'study_census_years') }}
),

analysed as (
    select census_year from chosen
    union
    select census_year from census_records
    where not exists (select 1 from chosen)
),

numbered as (
    select
        census_days.census_year,
        census_days.census_day,
        cast(row_number() over (order by census_days.census_year) - 1 as integer) as census_number
    from census_days
    inner join analysed on census_days.census_year = analysed.census_year
)

select
    *,
    cast(power(10, census_number) as bigint) as place_value
from numbered
