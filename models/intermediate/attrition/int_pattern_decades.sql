with

pattern_censuses as (
    select * from {{ ref('int_pattern_censuses') }}
),

settings as (
    select * from {{ source('settings', 'attrition') }}
),

from_the_base as (
    select
        pattern_censuses.*,
        pattern_censuses.census_year = min(pattern_censuses.census_year) over () as is_base
    from pattern_censuses
    inner join settings on pattern_censuses.census_year >= coalesce(settings.base_year, 0)
),

-- A member comes in once: at the first census that finds them or follows a new entry.
with_past as (
    select
        *,
        census_number = min(census_number) filter (
            where is_found or (first_entry is not null and not is_base)
        ) over (partition by pattern_id) as comes_in,
        lag(is_found) over in_order as was_found,
        bool_or(is_found) over (
            in_order rows between unbounded preceding and 1 preceding
        ) as was_ever_found
    from from_the_base
    window in_order as (partition by pattern_id order by census_number)
),

with_way_in as (
    select
        *,
        case
            when comes_in is not true then null
            when is_base then 'base'
            else coalesce(first_entry, 'first_timer')
        end as way_in
    from with_past
),

with_group as (
    select
        *,
        case
            when way_in = 'birth' then 'birth'
            when way_in = 'immigration' then 'immigrant'
            when lag(way_in) over (partition by pattern_id order by census_number) = 'first_timer'
                then 'first_timer'
            when was_found then 'stock'
        end as opening_group
    from with_way_in
)

select
    pattern_id,
    sex,
    cohort_id,
    members,
    census_year,
    opening_group,
    is_found,
    not is_found and coalesce(last_event in ('embarkation', 'death'), false) as has_exited,
    coalesce(way_in = 'first_timer', false) as is_first_timer,
    is_found and was_ever_found and not was_found as is_found_again,
    coalesce(first_event = 're_entry', false) as has_re_entered
from with_group
where not is_base and (is_found or opening_group is not null)
