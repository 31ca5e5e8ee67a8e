with recursive

recoded as (
    select * from {{ ref('int_recoded_areas') }}
),

ancestors as (
    select * from {{ ref('stg_area_ancestors') }}
),

steps as (
    select * from {{ ref('stg_area_steps') }}
),

present as (
    select
        series,
        year,
        area_code,
        area_code in (select ancestors.area_code from ancestors) as is_listed,
        bool_and(is_whole) as has_whole_successor
    from recoded
    where series in ('population', 'census', 'rolled_forward', 'rebased')
    group by series, year, area_code
),

codes as (
    select distinct area_code from present
),

-- An area that the hierarchy lacks is followed to the first later code that it has.
needed_steps as (
    select * from steps
    where old_code not in (select ancestors.area_code from ancestors)
),

{{ follow_changes('codes', 'needed_steps') }},

placed as (
    select
        present.*,
        followed.later_code as placed_code,
        sum(followed.weight) as weight
    from present
    inner join followed on present.area_code = followed.area_code
    where followed.is_last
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
