with

annual as (
    select * from {{ source('raw', 'components') }}
),

after_census as (
    select * from {{ source('raw', 'census_components') }}
),

periods as (
    select * from {{ ref('stg_census_periods') }}
),

settings as (
    select * from {{ source('settings', 'estimates') }}
),

at_end_of_period as (
    select
        annual.*,
        'year' as period,
        annual.component in ('births', 'newborn_deaths', 'newborn_migration') as is_newborn,
        if(settings.component_age = 'start_of_year' and not is_newborn, 1, 0) as years_on
    from annual
    cross join settings
    union all by name
    select
        after_census.*,
        periods.year,
        'census_to_mid_year' as period,
        after_census.component = 'births' as is_newborn,
        0 as years_on
    from after_census
    inner join periods on after_census.census_year = periods.census_year
)

select
    area_code,
    year,
    period,
    sex,
    if(is_newborn, 0, age_from + years_on) as age,
    max(years_on) as years_on,
    bool_or(age_to is null and not is_newborn) as is_open,
    bool_or(coalesce(age_to > age_from, age_from = 0) and not is_newborn) as is_grouped,
    {{ component_columns() }}
from at_end_of_period
group by area_code, year, period, sex, if(is_newborn, 0, age_from + years_on)
