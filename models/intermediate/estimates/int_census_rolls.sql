with

census as (
    select * from {{ ref('stg_census_ages') }}
),

periods as (
    select * from {{ ref('stg_census_periods') }}
),

areas as (
    select * from {{ ref('stg_working_areas') }}
),

component_years as (
    select * from {{ ref('stg_component_years') }}
),

censuses as (
    select
        areas.working_code as area_code,
        census.census_year,
        census.sex,
        periods.year,
        periods.year_fraction,
        min(census.open_age) as open_age,
        bool_or(census.is_spread) as is_spread,
        count(distinct census.age) = max(census.age) + 1 as has_every_age
    from census
    inner join areas on census.area_code = areas.area_code
    inner join periods on census.census_year = periods.census_year
    group by all
),

-- A census is rolled forward where there are components for its own year or the next.
nearby as (
    select
        censuses.*,
        bool_or(given.year = censuses.year and given.period != 'year') as has_own,
        bool_or(given.year = censuses.year and given.period = 'year') as has_annual,
        min(given.open_age) filter (where given.year = censuses.year) as components_open_age
    from censuses
    inner join component_years as given
        on
            censuses.area_code = given.working_code
            and censuses.sex = given.sex
            and given.year - censuses.year in (0, 1)
    where not given.is_grouped
    group by all
)

select
    * exclude (open_age, has_own, has_annual, components_open_age),
    least(open_age, components_open_age) as open_age,
    case when has_own then 'given' when has_annual then 'share_of_year' else 'none' end
        as components
from nearby
