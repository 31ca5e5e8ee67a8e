with

adjustment as (
    select * from {{ ref('int_smoothed_adjustment') }}
),

periods as (
    select * from {{ ref('stg_census_periods') }}
),

settings as (
    select * from {{ source('settings', 'local') }}
),

national_settings as (
    select * from {{ source('settings', 'adjustment') }}
),

chosen as (
    select
        adjustment.*,
        periods.year_fraction,
        coalesce(settings.smooth, national_settings.method = 'male_shortfall') as is_smoothed,
        if(is_smoothed, adjustment.smoothed, adjustment.unsmoothed) as men_added
    from adjustment
    cross join settings
    cross join national_settings
    left join periods on adjustment.census_year = periods.census_year
)

select
    census_year,
    area_code,
    age,
    is_smoothed,
    men_added,
    men_added * if(age = top_age, 1, 1 - year_fraction)
    + year_fraction * lag(men_added, 1, 0) over (partition by census_year, area_code order by age)
        as men_added_mid_year
from chosen
