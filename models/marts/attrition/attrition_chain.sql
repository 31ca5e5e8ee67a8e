with

cohorts as (
    select * from {{ ref('int_cohort_chain') }}
),

censuses as (
    select * from {{ ref('int_chain_censuses') }}
),

age_groups as (
    select * from {{ ref('stg_age_groups') }}
),

summed as (
    select
        censuses.census_year,
        censuses.closes_base_decade,
        sexes.sex,
        age_groups.age_from,
        {%- for amount in [
            'lost_stock', 'lost_immigrants', 'lost_births', 'lost_first_timers', 'expected'
        ] %}
            coalesce(sum(cohorts.{{ amount }} order by cohorts.cohort_id), 0) as {{ amount }},
        {%- endfor %}
        cast(coalesce(sum(cohorts.found), 0) as bigint) as found,
        cast(coalesce(sum(cohorts.found_again), 0) as bigint) as found_again,
        cast(coalesce(sum(cohorts.found_after_re_entry), 0) as bigint) as found_after_re_entry
    from censuses
    cross join (values ('male'), ('female')) as sexes (sex)
    cross join age_groups
    left join cohorts
        on
            censuses.census_year = cohorts.census_year
            and sexes.sex = cohorts.sex
            and age_groups.age_from = cohorts.age_from
    group by all
)

select
    census_year,
    sex,
    age_from,
    lost_stock,
    lost_immigrants,
    lost_births,
    lost_first_timers,
    expected,
    found,
    -- A cohort that has all gone can leave a rounding error rather than a zero.
    case when abs(expected) > 1e-9 then found / expected end as response_rate,
    found_again,
    found_after_re_entry,
    closes_base_decade
from summed
