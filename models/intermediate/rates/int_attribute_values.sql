-- Each supplied attribute's values, numbered from 0 for unknown.
with

given as (
    select distinct
        attribute,
        value,
        from_date,
        from_date_precision
    from {{ source('raw', 'member_attributes') }}
),

-- A member has one row for each attribute and date.
attributes as (
    select
        attribute,
        cast(1 + count(distinct nullif(value, 'unknown')) as integer) as value_count,
        count(distinct coalesce(from_date, {{ dawn_of_time() }})) > 1
        or count(distinct from_date_precision) > 1 as can_change
    from given
    group by attribute
),

numbered as (
    select
        attribute,
        value,
        row_number() over (partition by attribute order by value) as value_number
    from given
    where value != 'unknown'
    group by attribute, value
    union all
    select
        attribute,
        'unknown' as value,
        0 as value_number
    from attributes
)

select
    numbered.attribute,
    numbered.value,
    cast(numbered.value_number as integer) as value_number,
    attributes.value_count,
    attributes.can_change
from numbered
inner join attributes on numbered.attribute = attributes.attribute
