with

live_births as (
    select * from {{ ref('int_live_births') }}
),

settings as (
    select * from {{ source('settings', 'fertility') }}
)

select
    live_births.year,
    coalesce(live_births.left_out_because, 'outside the ages') as reason,
    cast(sum(live_births.births) as bigint) as births
from live_births
cross join settings
where
    live_births.left_out_because is not null
    or live_births.age not between settings.youngest_age and settings.oldest_age
group by all
