with

censuses as (
    select * from {{ ref('stg_censuses') }}
)

select
    opening.census_year as opening_year,
    opening.census_day as opening_day,
    opening.place_value as opening_place,
    closing.census_year as closing_year,
    closing.census_day as closing_day,
    closing.place_value as closing_place
from censuses as opening
inner join censuses as closing on opening.census_number + 1 = closing.census_number
