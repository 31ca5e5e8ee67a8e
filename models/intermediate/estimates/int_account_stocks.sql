with

published as (
    select * from {{ ref('stg_published_years') }}
),

totals as (
    select * from {{ ref('stg_component_totals') }}
),

census as (
    select * from {{ source('raw', 'census') }}
),

areas as (
    select * from {{ ref('stg_working_areas') }}
),

periods as (
    select * from {{ ref('stg_census_periods') }}
),

estimates as (
    select * from {{ ref('mid_year_estimates') }}
),

-- Totals have no sex, so they are of both.
sexes as (
    select
        area_code,
        if(area_code in (select totals.area_code from totals), 2, count(distinct sex)) as sexes
    from published
    group by area_code
),

stocks as (
    select
        published.area_code,
        published.year,
        if(count(*) = max(sexes.sexes), sum(published.population), null) as published
    from published
    inner join sexes on published.area_code = sexes.area_code
    group by published.area_code, published.year
    union all by name
    select
        area_code,
        year,
        closing as closing_total
    from totals
    where period = 'year'
    union all by name
    select
        area_code,
        year,
        {{ complete_sum('population') }} as rolled_forward
    from estimates
    group by area_code, year
    union all by name
    select
        areas.working_code as area_code,
        periods.year,
        sum(census.estimated * areas.weight) as census
    from census
    inner join areas on census.area_code = areas.area_code
    inner join periods on census.census_year = periods.census_year
    group by all
)

select
    area_code,
    year,
    max(published) as published,
    max(closing_total) as closing_total,
    max(rolled_forward) as rolled_forward,
    max(census) as census
from stocks
group by area_code, year
