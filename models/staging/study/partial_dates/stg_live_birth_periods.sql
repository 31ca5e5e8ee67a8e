with

events as (
    select * from {{ ref('stg_event_periods') }}
),

mothers as (
    select * from {{ ref('stg_birth_periods') }}
),

-- A twin with no registered age takes the other's, so that they keep to one day.
live_births as (
    select
        *,
        coalesce(
            mother_age, max(mother_age) over (partition by member_id, given_from, date_precision)
        ) as age
    from events
    where event_type = 'live_birth'
)

select
    live_births.member_id,
    live_births.date_precision,
    live_births.given_from,
    live_births.mother_age,
    live_births.age,
    live_births.input_rows,
    {{ narrowed_to_age(
        'live_births.earliest', 'live_births.latest',
        'mothers.earliest', 'mothers.latest', 'live_births.age'
    ) }}
from live_births
inner join mothers on live_births.member_id = mothers.member_id
