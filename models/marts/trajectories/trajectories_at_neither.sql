with

counts as (
    select * from {{ ref('int_trajectory_counts') }}
    where not found_at_opening and not found_at_closing
)

{{ trajectory_table('counts', 'closing_age') }}
