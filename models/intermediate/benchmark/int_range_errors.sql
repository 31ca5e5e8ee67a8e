with

rolled_forward as (
    select * from {{ ref('int_rolled_forward') }}
),

migration as (
    select * from {{ ref('int_cohort_migration') }}
),

migration_years as (
    select * from {{ ref('int_migration_years') }}
),

cohort_years as (
    select
        year,
        sex,
        birth_year,
        sum(variance) as variance,
        sum(if(is_survey, migrants, 0)) as survey_migrants
    from migration
    group by year, sex, birth_year
),

-- The part of each year's migrants who moved since the base, and are in the group on census day.
shares as (
    select
        estimates.census_year,
        estimates.base_year,
        estimates.sex,
        estimates.age_grouping,
        estimates.age_from,
        cohort_years.year,
        cohort_years.variance,
        cohort_years.survey_migrants,
        {{ share_of_year(
            'cohort_years.year',
            'estimates.base_year + 0.5',
            'estimates.census_year + estimates.year_passed'
        ) }} * {{ share_of_cohort(
            'estimates.census_year - cohort_years.birth_year', 'estimates'
        ) }} as share
    from rolled_forward as estimates
    inner join cohort_years
        on
            estimates.sex = cohort_years.sex
            and cohort_years.year between estimates.base_year and estimates.census_year
    inner join migration_years on cohort_years.year = migration_years.year
    where migration_years.has_sampling_errors
)

select
    census_year,
    sex,
    age_grouping,
    age_from,
    sum(share * variance) as variance,
    sum(share * survey_migrants) as survey_migrants
from shares
group by census_year, base_year, sex, age_grouping, age_from
having count(distinct year) = census_year - base_year + 1
