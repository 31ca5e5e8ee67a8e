with

census_days as (
    select * from {{ ref('stg_census_days') }}
),

with_mid_years as (
    select
        *,
        census_year + if(census_day > make_date(census_year, 6, 30), 1, 0) as year
    from census_days
)

select
    *,
    (make_date(year, 6, 30) - census_day) / 365 as year_fraction,
    least(
        (make_date(year, 6, 30) - census_day)
        / (make_date(year, 6, 30) - make_date(year - 1, 12, 31)),
        1
    ) as half_year_fraction
from with_mid_years
