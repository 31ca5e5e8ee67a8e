with

weighted as (
    select * from {{ ref('int_weighted_adjustment') }}
),

shortfall as (
    select * from {{ ref('int_shortfall_adjustment') }}
),

both_methods as (
    select
        'weighted_sex_ratio' as method,
        *
    from weighted
    union all by name
    select
        'male_shortfall' as method,
        *
    from shortfall
)

select
    census_year,
    age_from,
    age_to,
    method,
    weight,
    target_ratio,
    men_added,
    men_added < 0 as is_negative
from both_methods
