with

area_series as (
    select * from {{ ref('int_area_series') }}
),

parent_areas as (
    select * from {{ ref('int_parent_areas') }}
)

{{ sum_over_areas('area_series', 'parent_areas') }}
