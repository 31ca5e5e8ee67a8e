with

placed as (
    select * from {{ ref('int_placed_areas') }}
),

ancestors as (
    select * from {{ ref('stg_area_ancestors') }}
),

paths as (
    select * from {{ ref('stg_area_paths') }}
),

-- An area stands for those inside it, for its own earlier codes, and for a successor it helps fill.
stands_for as (
    select
        ancestor_code as placed_code,
        area_code,
        false as is_successor
    from ancestors
    union all
    select
        later_code as placed_code,
        area_code,
        false as is_successor
    from paths
    union all
    select
        area_code as placed_code,
        later_code as area_code,
        true as is_successor
    from paths
),

smallest as (
    select * from ancestors
    where is_smallest
),

coverage as (
    select
        placed.series,
        placed.year,
        placed.target_code,
        count(distinct smallest.area_code) = (
            select count(*) from smallest as every_area
            where every_area.ancestor_code = placed.target_code
        ) as is_covered
    from placed
    inner join stands_for on placed.placed_code = stands_for.placed_code
    inner join smallest
        on stands_for.area_code = smallest.area_code and placed.target_code = smallest.ancestor_code
    where placed.has_whole_successor or not stands_for.is_successor
    group by placed.series, placed.year, placed.target_code
)

select
    placed.series,
    placed.year,
    placed.area_code,
    placed.target_code,
    sum(placed.weight) as weight,
    bool_and(coverage.is_covered and (placed.is_listed or placed.has_whole_successor)) as is_whole
from placed
inner join coverage
    on
        placed.series = coverage.series
        and placed.year = coverage.year
        and placed.target_code = coverage.target_code
group by all
