with

adjustment as (
    select * from {{ ref('int_rounded_adjustment') }}
)

select
    census_year,
    area_code,
    age,
    men_added,
    men_added_mid_year,
    cast(men_added_rounded as bigint) as men_added_rounded,
    cast(men_added_mid_year_rounded as bigint) as men_added_mid_year_rounded,
    is_smoothed
from adjustment
