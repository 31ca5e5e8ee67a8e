with

variants as (
    select * from {{ ref('cohort_variants') }}
),

stocks as (
    select * from {{ ref('int_population_stocks') }}
),

bands as (
    select * from {{ ref('stg_benchmark_ages') }}
),

dates as (
    select distinct
        year,
        reference_date,
        year_passed
    from stocks
),

-- Those of one age on a date lie between those of that age at the two ends of its year.
single_ages as (
    select
        closing.variant,
        dates.reference_date,
        closing.sex,
        closing.year - closing.birth_year as age,
        dates.year_passed * closing.estimate
        + if(dates.year_passed = 1, 0, (1 - dates.year_passed) * opening.estimate) as estimate
    from dates
    inner join variants as closing on dates.year = closing.year
    left join variants as opening
        on
            closing.variant = opening.variant
            and closing.sex = opening.sex
            and closing.year - 1 = opening.year
            and closing.birth_year - 1 = opening.birth_year
)

select
    single_ages.variant,
    single_ages.reference_date,
    single_ages.sex,
    bands.age_from,
    bands.age_to,
    sum(single_ages.estimate) as estimate
from single_ages
inner join bands on single_ages.age between bands.age_from and bands.age_to
group by all
having count(single_ages.estimate) = bands.age_to - bands.age_from + 1
