with

bands as (
    select * from {{ ref('stg_registered_births') }}
),

population as (
    select * from {{ source('raw', 'population') }}
),

area_counts as (
    select
        year,
        count(distinct area_code) as areas
    from population
    group by year
),

summed as (
    select
        bands.year,
        bands.mother_age_from,
        bands.mother_age_to,
        bands.age_from,
        bands.age_to,
        bands.births,
        sum(population.population) as women,
        sum(population.age_to - population.age_from + 1) as ages_covered
    from bands
    left join population
        on
            bands.year = population.year
            and population.sex = 'female'
            and bands.age_from <= population.age_from
            and bands.age_to >= population.age_to
    group by all
)

select
    summed.year,
    summed.mother_age_from,
    summed.mother_age_to,
    summed.age_from,
    summed.age_to,
    summed.births,
    case
        when summed.ages_covered = area_counts.areas * (summed.age_to - summed.age_from + 1)
            then summed.women
    end as women
from summed
inner join area_counts on summed.year = area_counts.year
