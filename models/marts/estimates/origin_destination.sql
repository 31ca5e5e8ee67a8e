with

counts as (
    select * from {{ ref('int_move_counts') }}
)

select
    opening_date,
    closing_date,
    year,
    period,
    origin_code,
    destination_code,
    sex,
    age,
    cast(sum(if(outcome = 'move', people, 0)) as bigint) as moves,
    cast(sum(if(outcome = 'lagged', people, 0)) as bigint) as lagged_moves,
    cast(sum(if(outcome = 'special_population', people, 0)) as bigint) as special_moves
from counts
group by all
