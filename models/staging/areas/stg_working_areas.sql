with recursive

inputs as (
    select * from {{ ref('stg_input_areas') }}
),

steps as (
    select * from {{ ref('stg_area_steps') }}
),

paths as (
    select * from {{ ref('stg_area_paths') }}
),

codes as (
    select area_code from inputs
    union
    select area_code from paths
),

-- A change matters to the chain only if the inputs go on under a later code.
needed_steps as (
    select * from steps
    where
        old_code in (
            select paths.area_code
            from paths
            inner join inputs on paths.later_code = inputs.area_code
            where paths.later_code != paths.area_code
        )
),

{{ follow_changes('codes', 'needed_steps') }}

select
    area_code,
    later_code as working_code,
    sum(weight) as weight
from followed
where is_last
group by area_code, later_code
