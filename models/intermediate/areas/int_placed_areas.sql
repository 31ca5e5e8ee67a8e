with

recoded as (
    select * from {{ ref('int_recoded_areas') }}
),

ancestors as (
    select * from {{ ref('stg_area_ancestors') }}
),

looked_up as (
    select
        *,
        area_code in (select ancestors.area_code from ancestors) as is_listed
    from recoded
    where series in ('population', 'census', 'rolled_forward', 'rebased')
),

-- An area that the hierarchy lacks may be in it under its latest code.
placed as (
    select
        series,
        year,
        area_code,
        is_listed,
        if(is_listed, area_code, target_code) as placed_code,
        sum(weight) as weight,
        bool_and(is_whole) as has_whole_successor
    from looked_up
    group by all
),

within_parents as (
    select
        placed.*,
        ancestors.ancestor_code as target_code
    from placed
    inner join ancestors on placed.placed_code = ancestors.area_code
    where ancestors.is_parent
)

-- Where a series has both a county and its districts, only the county counts.
select * from within_parents
where
    not exists (
        select 1
        from within_parents as larger
        inner join ancestors on larger.placed_code = ancestors.ancestor_code
        where
            larger.series = within_parents.series
            and larger.year = within_parents.year
            and larger.target_code = within_parents.target_code
            and ancestors.area_code = within_parents.placed_code
            and ancestors.ancestor_code != ancestors.area_code
    )
