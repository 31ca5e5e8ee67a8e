with

comparison as (
    select * from {{ ref('cohort_comparison') }}
),

census_days as (
    select * from {{ ref('stg_census_days') }}
),

chosen as (
    select * from {{ source('settings', 'benchmark_candidate_base_years') }}
),

candidate_years as (
    select year from chosen
    union
    select census_year as year from census_days
    where not exists (select 1 from chosen)
),

-- Later years have more cohorts, so years are compared on the groups that they all have.
common_groups as (
    select comparison.*
    from comparison
    inner join candidate_years on comparison.year = candidate_years.year
    where comparison.percent_gap is not null
    qualify
        count(*)
            over (
                partition by
                    comparison.variant, comparison.source, comparison.sex, comparison.age_from
            )
        = count(distinct comparison.year) over (partition by comparison.variant, comparison.source)
),

gaps as (
    select
        variant,
        source,
        year,
        cast(count(*) as integer) as groups_compared,
        max(age_to) as oldest_age,
        avg(abs(percent_gap)) as mean_absolute_gap
    from common_groups
    group by variant, source, year
)

select
    *,
    cast(
        rank() over (partition by variant, source order by round(mean_absolute_gap, 9)) as integer
    ) as rank
from gaps
