with

allocation as (
    select * from {{ ref('local_allocation') }}
),

census as (
    select * from {{ ref('stg_census_ages') }}
),

-- With no open group, there must be room for smoothing and for ageing on.
top_ages as (
    select
        census_year,
        coalesce(min(open_age), greatest(5 * (max(age) // 5) + 5, 39)) as top_age
    from census
    group by census_year
),

cells as (
    select distinct
        allocation.census_year,
        allocation.area_code,
        top_ages.top_age,
        cast(unnest(generate_series(0, top_ages.top_age)) as integer) as age
    from allocation
    inner join top_ages on allocation.census_year = top_ages.census_year
)

select
    cells.*,
    case
        when allocation.age_from is null then 0
        when allocation.men > 0
            then allocation.men_added * coalesce(census.estimated, 0) / allocation.men
        else allocation.men_added / count(*) over area_group
    end as unsmoothed
from cells
left join allocation
    on
        cells.census_year = allocation.census_year
        and cells.area_code = allocation.area_code
        and cells.age between allocation.age_from and coalesce(allocation.age_to, 999)
left join census
    on
        cells.census_year = census.census_year
        and cells.area_code = census.area_code
        and cells.age = census.age
        and census.sex = 'male'
window area_group as (partition by cells.census_year, cells.area_code, allocation.age_from)
