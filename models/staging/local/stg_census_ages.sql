with

census as (
    select * from {{ source('raw', 'census') }}
),

birthdays as (
    select * from {{ source('raw', 'census_birthdays') }}
),

single_years as (
    select
        census.area_code,
        census.census_year,
        census.sex,
        unnest(generate_series(census.age_from, coalesce(census.age_to, census.age_from))) as age,
        census.estimated / coalesce(census.age_to - census.age_from + 1, 1) as estimated,
        birthdays.people as birthdays,
        census.age_to > census.age_from as is_spread,
        min(if(census.age_to is null, census.age_from, null))
            over (partition by census.census_year) as open_age
    from census
    left join birthdays
        on
            census.area_code = birthdays.area_code
            and census.census_year = birthdays.census_year
            and census.sex = birthdays.sex
            and census.age_from = birthdays.age_from
)

select
    area_code,
    census_year,
    sex,
    cast(least(age, open_age) as integer) as age,
    open_age,
    sum(estimated) as estimated,
    sum(birthdays) as birthdays,
    coalesce(bool_or(is_spread), false) as is_spread
from single_years
group by all
