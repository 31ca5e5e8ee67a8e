with

population as (
    select * from {{ source('raw', 'population') }}
),

areas as (
    select * from {{ ref('stg_working_areas') }}
),

years as (
    select
        area_code,
        year,
        sex,
        sum(population) as population,
        max(age_from) as oldest_age,
        min(age_from) filter (where age_to is null) as open_age,
        bool_or(coalesce(age_to > age_from, age_from = 0)) as is_grouped,
        sum(coalesce(age_to, age_from) - age_from + 1) = max(coalesce(age_to, age_from)) + 1
            as has_every_age
    from population
    group by area_code, year, sex
)

select
    areas.working_code as area_code,
    years.year,
    years.sex,
    sum(years.population * areas.weight) as population,
    max(years.oldest_age) as oldest_age,
    min(years.open_age) as open_age,
    bool_or(years.is_grouped) as is_grouped,
    bool_and(years.has_every_age) as has_every_age,
    count(years.open_age) = count(*) as has_open_age
from years
inner join areas on years.area_code = areas.area_code
group by all
