with

births as (
    select births from {{ ref('int_live_births') }}
    union all
    select -births from {{ ref('births_left_out') }}
    union all
    select -rates.births from {{ ref('fertility_rates') }} as rates
    where rates.sample = 'all_consistent'
)

select sum(births) as unaccounted
from births
having sum(births) != 0
