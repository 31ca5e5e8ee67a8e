with

roles as (
    select * from {{ ref('int_pattern_roles') }}
)

select
    base_year,
    estimator,
    sex,
    cohort_id,
    census_year,
    opening_group,
    is_found,
    has_exited,
    is_first_timer,
    is_found_next,
    cast(sum(members) as bigint) as members
from roles
group by all
