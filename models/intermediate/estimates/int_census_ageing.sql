with

census as (
    select * from {{ ref('stg_census_ages') }}
),

periods as (
    select * from {{ ref('stg_census_periods') }}
),

special as (
    select * from {{ ref('int_special_changes') }}
),

areas as (
    select * from {{ ref('stg_working_areas') }}
),

people as (
    select
        areas.working_code as area_code,
        periods.year,
        census.sex,
        census.age,
        areas.weight * census.estimated as estimated,
        areas.weight * coalesce(census.birthdays, census.estimated * periods.year_fraction)
            as birthdays
    from census
    inner join periods on census.census_year = periods.census_year
    inner join areas on census.area_code = areas.area_code
),

cells as (
    select
        area_code,
        year,
        sex,
        age,
        sum(estimated) as estimated,
        sum(birthdays) as birthdays
    from people
    group by all
),

-- Special populations keep their ages, so their share of each age has no birthday.
ageing as (
    select
        cells.*,
        cells.birthdays
        * (1 - least(coalesce({{ ratio('sum(special.people)', 'cells.estimated') }}, 0), 1))
            as moving_up
    from cells
    left join special
        on
            (cells.area_code, cells.year, cells.sex, cells.age)
            = (special.area_code, special.year, special.sex, special.age)
            and special.is_closing
    group by cells.area_code, cells.year, cells.sex, cells.age, cells.estimated, cells.birthdays
)

select
    area_code,
    year,
    sex,
    unnest([age, age + 1]) as age,
    unnest([estimated, 0]) as estimated,
    unnest([-moving_up, moving_up]) as ageing
from ageing
