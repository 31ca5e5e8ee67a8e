with

components as (
    select * from {{ ref('stg_components') }}
),

areas as (
    select * from {{ ref('stg_working_areas') }}
),

extras as (
    select * from {{ ref('int_extra_changes') }}
),

every_source as (
    select
        areas.working_code as area_code,
        components.year,
        components.period,
        components.sex,
        components.age,
        components.births * areas.weight as births,
        components.deaths * areas.weight as deaths,
        components.internal * areas.weight as internal,
        components.international * areas.weight as international,
        components.other * areas.weight as other
    from components
    inner join areas on components.area_code = areas.area_code
    union all by name
    select * from extras
)

select
    *,
    coalesce(births, 0) - coalesce(deaths, 0) + coalesce(internal, 0) + coalesce(international, 0)
    + coalesce(other, 0) + coalesce(special, 0) as net_change
from every_source
