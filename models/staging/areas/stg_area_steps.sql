with

changes as (
    select * from {{ source('raw', 'area_changes') }}
)

select
    old_code,
    new_code,
    coalesce(weight / sum(weight) over old_area, 1) as weight,
    bool_or(old_code = new_code) over old_area as is_kept
from changes
window old_area as (partition by old_code)
