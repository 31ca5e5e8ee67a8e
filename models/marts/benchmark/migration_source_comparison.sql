with

flows as (
    select * from {{ ref('stg_migration_flows') }}
),

others as (
    select * from {{ source('raw', 'other_migration_sources') }}
),

survey as (
    select * from flows
    where is_survey
),

survey_years as (
    select distinct
        year,
        direction,
        sex
    from survey
),

-- The survey is summed to each source's own ages, since a source may cover only some.
paired as (
    select
        others.source,
        others.year,
        others.direction,
        others.sex,
        others.age_from,
        others.age_to,
        others.migrants,
        coalesce(sum(survey.migrants), 0) as survey_migrants,
        if(count(survey.age) = 0, 0, {{ complete_sum('survey.variance') }}) as variance
    from others
    inner join survey_years
        on
            others.year = survey_years.year
            and others.direction = survey_years.direction
            and others.sex = survey_years.sex
    left join survey
        on
            others.year = survey.year
            and others.direction = survey.direction
            and others.sex = survey.sex
            and survey.age between others.age_from and coalesce(others.age_to, 999)
    group by all
)

select
    source,
    direction,
    sex,
    age_from,
    age_to,
    min(year) as year_from,
    max(year) as year_to,
    sum(migrants) as migrants,
    sum(survey_migrants) as survey_migrants,
    sqrt({{ complete_sum('variance') }}) as survey_standard_error,
    {{ percent_gap('sum(migrants)', 'sum(survey_migrants)') }} as percent_gap
from paired
group by source, direction, sex, age_from, age_to
