with

structures as (
    select * from {{ ref('int_area_structures') }}
),

area_fit as (
    select * from {{ ref('area_fit') }}
),

given as (
    select * from {{ source('raw', 'area_groups') }}
),

settings as (
    select * from {{ source('settings', 'benchmark') }}
),

censuses as (
    select
        census_year,
        row_number() over (order by census_year) as census_number
    from structures
    group by census_year
),

-- A census's clusters stand in for groups, and keep their areas at the earlier censuses.
membership as (
    select
        censuses.census_year,
        given.area_code,
        given.area_group
    from given
    cross join censuses
    union all
    select
        census_year,
        area_code,
        'cluster ' || cluster as area_group
    from area_fit
    where not exists (select 1 from given)
)

select
    membership.census_year,
    membership.area_group,
    structures.census_year as measured_in,
    structures.age_from,
    structures.age_to,
    cast(count(*) as integer) as areas,
    sum(structures.men) as men,
    sum(structures.women) as women
from membership
cross join settings
inner join censuses on membership.census_year = censuses.census_year
inner join censuses as measured
    on censuses.census_number - measured.census_number between 0 and settings.earlier_censuses
inner join structures
    on membership.area_code = structures.area_code and measured.census_year = structures.census_year
group by all
