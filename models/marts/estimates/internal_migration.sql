with

flows as (
    select * from {{ ref('origin_destination') }}
),

both_ends as (
    select
        *,
        unnest([destination_code, origin_code]) as area_code,
        unnest([true, false]) as is_inward
    from flows
)

select
    opening_date,
    closing_date,
    year,
    period,
    area_code,
    sex,
    age,
    cast(sum(if(is_inward, moves, 0)) as bigint) as moves_in,
    cast(sum(if(is_inward, 0, moves)) as bigint) as moves_out,
    cast(sum(if(is_inward, moves, -moves)) as bigint) as net_moves,
    cast(sum(if(is_inward, lagged_moves, 0)) as bigint) as lagged_moves_in
from both_ends
group by all
