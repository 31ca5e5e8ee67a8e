-- noqa: disable=AM07
-- Each scenario gives only the columns that it changes.
with

decades as (
    select * from {{ ref('stg_decades') }}
),

attrition as (
    select * from {{ source('settings', 'attrition') }}
),

adjustment as (
    select * from {{ source('settings', 'adjustment') }}
),

rates (name, rate_scale, male_rate_scale, pool_sexes, pool_ages) as (
    values
    ('rates_down_a_fifth', 0.8, 1, false, false),
    ('rates_up_a_fifth', 1.2, 1, false, false),
    ('male_rates_up_a_tenth', 1, 1.1, false, false),
    ('sexes_pooled', 1, 1, true, false),
    ('ages_pooled', 1, 1, false, true)
),

slices (name, top_slice) as (
    values ('slice_of_a_tenth', 0.1), ('slice_of_three_tenths', 0.3)
),

-- A base decade is of use only if another decade follows it.
next_base as (
    select opening_year as base_year
    from decades
    qualify
        lag(opening_year) over (order by opening_year) = coalesce(
            (select max(attrition.base_year) from attrition), min(opening_year) over ()
        )
        and opening_year < max(opening_year) over ()
),

of_the_chain as (
    select * from rates
    union all by name
    select
        'next_base_decade' as name,
        base_year
    from next_base
    union all by name
    select
        'other_estimator' as name,
        if(estimator = 'published', 'found_again', 'published') as estimator
    from attrition
)

select * from of_the_chain
where exists (select 1 from decades)
union all by name
select * from slices
union all by name
select
    'other_method' as name,
    if(method = 'male_shortfall', 'weighted_sex_ratio', 'male_shortfall') as method
from adjustment
union all by name
select
    'full_weights' as name,
    'weighted_sex_ratio' as method,
    '{"20": 1, "25": 1, "30": 1, "35": 1, "40": 1, "45": 1}' as weights
