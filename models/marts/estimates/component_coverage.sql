with

gaps as (
    select * from {{ ref('int_component_gaps') }}
),

component_years as (
    select * from {{ ref('stg_component_years') }}
),

given as (
    select distinct
        working_code as area_code,
        year,
        period,
        sex
    from component_years
)

select
    coalesce(gaps.area_code, given.area_code) as area_code,
    coalesce(gaps.year, given.year) as year,
    coalesce(gaps.period, given.period) as period,
    coalesce(gaps.sex, given.sex) as sex,
    coalesce(gaps.problem, 'none') as problem,
    gaps.component,
    gaps.ages
from given
full outer join gaps
    on
        given.area_code = gaps.area_code
        and given.year = gaps.year
        and given.period = gaps.period
        and given.sex = gaps.sex
