with

weighted as (
    select * from {{ ref('int_weighted_adjustment') }}
),

shortfall as (
    select * from {{ ref('int_shortfall_adjustment') }}
),

intervals as (
    select * from {{ ref('int_intervals') }}
    where measure = 'men_added'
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
    both_methods.census_year,
    both_methods.age_from,
    both_methods.age_to,
    both_methods.method,
    both_methods.weight,
    both_methods.target_ratio,
    both_methods.men_added,
    {{ interval_columns('both_methods.men_added', 'men_added') }},
    both_methods.men_added < 0 as is_negative
from both_methods
left join intervals
    on
        both_methods.census_year = intervals.census_year
        and both_methods.method = intervals.method
        and both_methods.age_from = intervals.age_from
