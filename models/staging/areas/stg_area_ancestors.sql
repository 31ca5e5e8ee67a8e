with recursive

hierarchy as (
    select * from {{ source('raw', 'area_hierarchy') }}
),

ancestors as (
    select
        unnest([area_code, parent_code]) as area_code,
        unnest([area_code, parent_code]) as ancestor_code
    from hierarchy
    union
    select
        ancestors.area_code,
        hierarchy.parent_code as ancestor_code
    from ancestors
    inner join hierarchy on ancestors.ancestor_code = hierarchy.area_code
),

parents as (
    select parent_code from hierarchy
    where parent_code != area_code
)

select distinct
    area_code,
    ancestor_code,
    area_code not in (select parents.parent_code from parents) as is_smallest,
    -- A unitary authority is its own upper tier, and so has a total.
    ancestor_code in (select hierarchy.parent_code from hierarchy) as is_parent
from ancestors
