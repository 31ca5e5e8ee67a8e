with

roles as (
    select * from {{ ref('int_pattern_roles') }}
)

select * exclude (base_year, estimator, has_chosen_base, is_chosen)
from roles
where is_chosen
