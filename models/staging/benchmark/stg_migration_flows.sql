with

streams as (
    select * from {{ source('raw', 'migration_streams') }}
),

other_sources as (
    select * from {{ source('raw', 'other_migration_sources') }}
),

settings as (
    select * from {{ source('settings', 'benchmark') }}
),

flows as (
    select
        streams.stream as source,
        true as is_stream,
        streams.stream = settings.survey_stream as is_survey,
        streams.year,
        streams.direction,
        streams.sex,
        streams.age_from,
        streams.age_to,
        streams.migrants,
        coalesce(
            power(streams.standard_error, 2),
            settings.design_effect
            * {{ ratio('power(streams.migrants, 2)', 'streams.sample_size') }},
            -- Only the survey must state its error: other streams may be complete counts.
            case when streams.migrants = 0 or streams.stream != settings.survey_stream then 0 end
        ) as variance
    from streams
    cross join settings
    union all by name
    select
        source,
        false as is_stream,
        false as is_survey,
        year,
        direction,
        sex,
        age_from,
        age_to,
        migrants
    from other_sources
),

-- An open group is taken to span ten years.
banded as (
    select
        *,
        coalesce(age_to - age_from + 1, 10) as ages
    from flows
)

select
    source,
    is_stream,
    is_survey,
    year,
    direction,
    sex,
    {{ each_whole_number('age_from', 'age_from + ages - 1') }} as age,
    migrants / ages as migrants,
    variance / ages as variance
from banded
