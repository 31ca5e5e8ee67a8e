with

events as (
    select * from {{ ref('stg_events') }}
),

event_types as (
    select * from {{ ref('residence_event_types') }}
)

select distinct
    events.member_id,
    events.event_date,
    event_types.letter,
    event_types.event_digit,
    {{ event_order('events.event_date', 'event_types.event_digit') }} as event_order
from events
inner join event_types on events.event_type = event_types.event_type
