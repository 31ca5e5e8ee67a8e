with

events as (
    select * from {{ source('raw', 'events') }}
),

imputed as (
    select * from {{ ref('stg_imputed_events') }}
)

select
    member_id,
    event_type,
    event_date,
    mother_age,
    event_date_precision,
    false as is_imputed
from events
where event_date_precision = 'day'

union all

select
    member_id,
    event_type,
    event_date,
    mother_age,
    event_date_precision,
    true as is_imputed
from imputed
