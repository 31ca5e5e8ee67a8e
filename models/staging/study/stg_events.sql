with

events as (
    select * from {{ source('raw', 'events') }}
)

select
    member_id,
    event_type,
    event_date,
    mother_age
from events
