with

roles as (
    select * from {{ ref('int_pattern_roles') }}
    where has_chosen_base
),

signatures as (
    select
        pattern_id,
        sex,
        cohort_id,
        members,
        string_agg(
            concat(
                estimator, census_year, opening_group,
                is_found, has_exited, is_first_timer, is_found_next
            ) order by estimator, census_year
        ) as signature
    from roles
    group by all
),

-- The first pattern of each kind stands for them all.
units as (
    select
        min(pattern_id) as pattern_id,
        cast(sum(members) as bigint) as members
    from signatures
    group by sex, cohort_id, signature
)

select
    units.pattern_id as unit_id,
    units.members,
    roles.base_year,
    roles.estimator,
    roles.sex,
    roles.cohort_id,
    roles.census_year,
    roles.opening_group,
    roles.is_found,
    roles.has_exited,
    roles.is_first_timer,
    roles.is_found_next
from units
inner join roles on units.pattern_id = roles.pattern_id
