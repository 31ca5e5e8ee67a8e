with

missing_years as (
    select * from {{ ref('int_missing_years') }}
),

missing_ages as (
    select * from {{ ref('int_missing_ages') }}
),

base_gaps as (
    select * from {{ ref('int_base_gaps') }}
),

component_years as (
    select * from {{ ref('stg_component_years') }}
),

special as (
    select * from {{ ref('int_special_changes') }}
),

gaps as (
    select
        *,
        'no_components' as problem
    from missing_years
    union all by name
    select
        *,
        'ages_missing' as problem
    from missing_ages
    union all by name
    select * from base_gaps
    union all by name
    select
        working_code as area_code,
        year,
        period,
        sex,
        unnest([
            if(is_grouped, 'components_in_age_groups', null),
            if(has_births, null, 'births_missing'),
            if(net_disagrees, 'net_differs_from_flows', null)
        ]) as problem
    from component_years
    union all by name
    select
        special.area_code,
        special.year,
        special.sex,
        special.special_population as component,
        'special_stock_missing' as problem
    from special
    inner join component_years as given
        on special.area_code = given.working_code and special.year = given.year
    where not special.has_both_stocks and given.period = 'year'
)

select distinct
    area_code,
    year,
    coalesce(period, 'year') as period,
    sex,
    problem,
    component,
    ages
from gaps
where problem is not null
