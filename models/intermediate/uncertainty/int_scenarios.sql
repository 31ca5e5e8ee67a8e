with

given as (
    select * from {{ source('settings', 'sensitivity_scenarios') }}
),

built_in as (
    select * from {{ ref('int_built_in_scenarios') }}
),

sensitivity as (
    select * from {{ source('settings', 'sensitivity') }}
),

attrition as (
    select * from {{ source('settings', 'attrition') }}
),

adjustment as (
    select * from {{ source('settings', 'adjustment') }}
),

smoothing as (
    select * from {{ source('settings', 'local') }}
),

first_decade as (
    select min(opening_year) as opening_year from {{ ref('stg_decades') }}
),

scenarios as (
    select * from given
    union all by name
    select 'as_set' as name
    union all by name
    select built_in.* from built_in
    inner join sensitivity on sensitivity.built_in
    where built_in.name not in (select given.name from given)
)

select
    scenarios.name as scenario,
    scenarios.weights,
    scenarios.name = 'as_set' as is_as_set,
    coalesce(scenarios.base_year, attrition.base_year, first_decade.opening_year) as base_year,
    coalesce(scenarios.estimator, attrition.estimator) as estimator,
    coalesce(scenarios.rate_scale, 1) as rate_scale,
    coalesce(scenarios.male_rate_scale, 1) as male_rate_scale,
    coalesce(scenarios.pool_sexes, false) as pool_sexes,
    coalesce(scenarios.pool_ages, false) as pool_ages,
    coalesce(scenarios.method, adjustment.method) as method,
    coalesce(scenarios.top_slice, if(
        coalesce(
            smoothing.smooth, coalesce(scenarios.method, adjustment.method) = 'male_shortfall'
        ),
        smoothing.top_slice,
        0
    )) as top_slice
from scenarios
cross join attrition
cross join adjustment
cross join smoothing
cross join first_decade
