with

counts as (
    select * from {{ ref('int_trajectory_counts') }}
    where found_at_opening
)

{{ trajectory_table('counts', 'opening_age') }}
