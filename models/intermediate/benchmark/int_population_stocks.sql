with

sources as (
    select * from {{ ref('stg_population_sources') }}
),

coverage as (
    select * from {{ ref('stg_benchmark_coverage') }}
),

bands as (
    select * from {{ ref('stg_benchmark_ages') }}
),

whole as (
    select
        sources.*,
        coalesce(sources.age_to, 999) as last_age,
        sources.areas / coalesce(coverage.areas, 1) as share_of_areas
    from sources
    left join coverage
        on
            sources.input_table = coverage.input_table
            and sources.year = coverage.year
            and sources.sex = coverage.sex
    where coalesce(coverage.is_whole, true)
)

select
    whole.source,
    whole.is_abroad,
    whole.year,
    whole.reference_date,
    {{ year_passed('whole.reference_date') }} as year_passed,
    whole.sex,
    bands.age_grouping,
    bands.age_from,
    bands.age_to,
    sum(whole.people) as people
from whole
inner join bands
    on whole.age_from >= bands.age_from and whole.last_age <= coalesce(bands.age_to, 999)
group by all
-- Every area must have every age of the band.
having
    sum(whole.share_of_areas * (whole.last_age - whole.age_from + 1))
    > coalesce(bands.age_to, 999) - bands.age_from + 1 - 1e-6
