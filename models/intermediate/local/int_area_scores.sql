with

factors as (
    select * from {{ source('raw', 'area_factors') }}
),

census as (
    select * from {{ source('raw', 'census') }}
),

settings as (
    select * from {{ source('settings', 'local') }}
),

scored as (
    select
        factors.census_year,
        factors.area_code,
        settings.top_areas,
        settings.lone_parent_coefficient * factors.lone_parent
        + settings.other_non_family_coefficient * factors.other_non_family
        + settings.born_outside_eu_coefficient * factors.born_outside_eu as score
    from factors
    cross join settings
    where
        exists (
            select 1 from census
            where census.census_year = factors.census_year and census.area_code = factors.area_code
        )
)

select
    census_year,
    area_code,
    score,
    -- Rounded, so that the order of a sum cannot break a tie.
    rank() over (partition by census_year order by round(score, 12) desc) <= top_areas as is_chosen
from scored
