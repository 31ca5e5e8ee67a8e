with

people as (
    select
        year,
        population
    from {{ ref('official_population') }}
    where exists (select 1 from {{ ref('stg_area_steps') }})
    union all
    select
        year,
        -population_covered as population
    from {{ ref('recoded_population') }}
    where series = 'population'
)

select year
from people
group by year
having abs(sum(population)) > 0.01
