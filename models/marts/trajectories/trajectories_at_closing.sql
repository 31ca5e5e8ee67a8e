with

counts as (
    select * from {{ ref('int_trajectory_counts') }}
    where found_at_closing
)

{{ trajectory_table('counts', 'closing_age') }}
