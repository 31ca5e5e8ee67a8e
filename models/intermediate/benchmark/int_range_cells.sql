with

rolled_forward as (
    select * from {{ ref('int_rolled_forward') }}
),

errors as (
    select * from {{ ref('int_range_errors') }}
),

stocks as (
    select * from {{ ref('int_population_stocks') }}
),

census as (
    select
        year,
        sex,
        age_grouping,
        age_from,
        max(people) filter (where source = 'census_counted') as counted,
        max(people) filter (where source = 'census_estimated') as estimated
    from stocks
    group by all
),

by_sex as (
    select
        estimates.*,
        errors.variance,
        errors.survey_migrants,
        census.counted,
        census.estimated
    from rolled_forward as estimates
    left join errors
        on
            estimates.census_year = errors.census_year
            and estimates.sex = errors.sex
            and estimates.age_grouping = errors.age_grouping
            and estimates.age_from = errors.age_from
    left join census
        on
            estimates.census_year = census.year
            and estimates.sex = census.sex
            and estimates.age_grouping = census.age_grouping
            and estimates.age_from = census.age_from
)

select
    by_sex.census_year,
    by_sex.base_year,
    coalesce(sex, 'persons') as sex,
    by_sex.age_grouping,
    by_sex.age_from,
    by_sex.age_to,
    bool_and(is_on_census_day) as is_on_census_day,
    sum(rolled_forward) as rolled_forward,
    {{ complete_sum('variance') }} as variance,
    {{ complete_sum('survey_migrants') }} as survey_migrants,
    {{ complete_sum('counted') }} as counted,
    {{ complete_sum('estimated') }} as estimated
from by_sex
group by
    by_sex.census_year,
    by_sex.base_year,
    by_sex.age_grouping,
    by_sex.age_from,
    by_sex.age_to,
    rollup(by_sex.sex)
having grouping(by_sex.sex) = 0 or count(*) = 2
