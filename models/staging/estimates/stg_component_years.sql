with

components as (
    select * from {{ ref('stg_components') }}
),

areas as (
    select * from {{ ref('stg_working_areas') }}
),

years as (
    select
        area_code,
        year,
        period,
        sex,
        max(years_on) as first_age,
        max(age) as oldest_age,
        min(age) filter (where is_open) as open_age,
        bool_or(is_grouped) as is_grouped,
        bool_or(net_disagrees) as net_disagrees,
        count(births) > 0 as has_births,
        count(internal) > 0 as gives_internal,
        count(international) filter (where age >= 1 or has_international) > 0
            as gives_international,
        count(deaths) as deaths_ages,
        count(*) filter (where has_internal) as internal_ages,
        count(*) filter (where has_international) as international_ages
    from components
    group by area_code, year, period, sex
)

select
    years.*,
    areas.working_code,
    areas.weight
from years
inner join areas on years.area_code = areas.area_code
