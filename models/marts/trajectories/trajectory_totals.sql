with

counts as (
    select * from {{ ref('int_trajectory_counts') }}
)

select
    opening_year,
    sex,
    trajectory_type,
    is_consistent,
    inconsistency,
    cast(sum(members) as bigint) as members
from counts
group by all
