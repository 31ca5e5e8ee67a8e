with

generations as (
    select * from {{ ref('int_extinct_generations') }}
),

official as (
    select * from {{ ref('int_population_stocks') }}
    where source = 'mid_year'
),

bands as (
    select * from {{ ref('stg_benchmark_ages') }}
),

mid_years as (
    select
        closing.year,
        closing.sex,
        closing.age,
        (opening.people + closing.people) / 2 as people,
        (opening.survivors + closing.survivors) / 2 as survivors
    from generations as closing
    inner join generations as opening
        on
            closing.year - 1 = opening.year
            and closing.sex = opening.sex
            and closing.age = opening.age
)

select
    cast(mid_years.year as integer) as year,
    mid_years.sex,
    bands.age_grouping,
    bands.age_from,
    bands.age_to,
    sum(mid_years.people) as estimate,
    {{ ratio('sum(mid_years.survivors)', 'sum(mid_years.people)') }} as surviving_share,
    max(official.people) as official,
    {{ percent_gap('sum(mid_years.people)', 'max(official.people)') }} as percent_gap
from mid_years
inner join bands on mid_years.age between bands.age_from and bands.age_to
left join official
    on
        mid_years.year = official.year
        and mid_years.sex = official.sex
        and bands.age_from = official.age_from
        and bands.age_to = official.age_to
group by all
having count(*) = bands.age_to - bands.age_from + 1
