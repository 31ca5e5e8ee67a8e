with recursive

steps as (
    select * from {{ ref('stg_area_steps') }}
),

codes as (
    select old_code as area_code from steps
    union
    select new_code as area_code from steps
),

{{ follow_changes('codes', 'steps') }}

select
    area_code,
    later_code,
    sum(weight) filter (where is_last) as latest_weight
from followed
group by area_code, later_code
