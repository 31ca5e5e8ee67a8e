with

counts as (
    select * from {{ ref('int_fertility_counts') }}
),

official as (
    select * from {{ ref('int_official_women') }}
),

study as (
    select * from {{ source('settings', 'study') }}
),

-- Like with like: "40 and over" is births at any age from 40, but women aged 40-44.
compared as (
    select
        counts.sample_name,
        official.year,
        official.age_from,
        official.age_to,
        cast(sum(counts.births) as bigint) as ls_births,
        cast(sum(
            if(counts.age between official.age_from and official.age_to, counts.women, 0)
        ) as bigint) as ls_women,
        study.sampling_fraction * official.births as expected_births,
        study.sampling_fraction * official.women as expected_women
    from official
    inner join counts
        on
            official.year = counts.year
            and official.mother_age_from <= counts.age
            and coalesce(official.mother_age_to, counts.age) >= counts.age
    cross join study
    group by all
)

select
    sample_name as sample,
    year,
    age_from,
    age_to,
    ls_births,
    expected_births,
    {{ ratio('ls_births', 'expected_births') }} as birth_representation,
    ls_women,
    expected_women,
    {{ ratio('ls_women', 'expected_women') }} as women_representation
from compared
