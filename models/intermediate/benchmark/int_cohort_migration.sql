with

flows as (
    select * from {{ ref('stg_migration_flows') }}
),

backcast as (
    select * from {{ ref('migration_backcast') }}
),

settings as (
    select * from {{ source('settings', 'benchmark') }}
),

moves as (
    select
        source as stream,
        is_survey,
        year,
        direction,
        sex,
        age,
        migrants,
        variance
    from flows
    where is_stream
    union all by name
    select
        backcast.*,
        settings.survey_stream as stream,
        true as is_survey
    from backcast
    cross join settings
)

-- Half of those who move at an age have had that year's birthday.
select
    moves.stream,
    moves.is_survey,
    moves.year,
    moves.direction,
    moves.sex,
    cast(moves.year - moves.age - birthdays.to_come as integer) as birth_year,
    sum(moves.migrants) / 2 as migrants,
    sum(if(moves.direction = 'in', moves.migrants, -moves.migrants)) / 2 as net_migrants,
    {{ complete_sum('moves.variance') }} / 2 as variance
from moves
cross join generate_series(0, 1) as birthdays (to_come)
group by all
