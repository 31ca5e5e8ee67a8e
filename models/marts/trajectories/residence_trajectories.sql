with

trajectories as (
    select * from {{ ref('stg_trajectories') }}
)

select
    member_id,
    opening_year,
    trajectory_type,
    is_consistent,
    inconsistency,
    sex,
    found_at_opening,
    event_sequence,
    found_at_closing
from trajectories
