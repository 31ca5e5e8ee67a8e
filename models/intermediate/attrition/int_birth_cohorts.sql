with

members as (
    select * from {{ ref('stg_member_milestones') }}
),

censuses as (
    select * from {{ ref('stg_censuses') }}
),

birth_dates as (
    select distinct birth_date from members
),

ages as (
    select
        birth_dates.birth_date,
        censuses.census_year,
        {{ age_group(age_on('birth_dates.birth_date', 'censuses.census_day')) }} as age_from
    from birth_dates
    cross join censuses
)

-- No age group falls as the birth date gets earlier, so their sum tells the cohorts apart.
select
    *,
    cast(sum(age_from) over (partition by birth_date) as integer) as cohort_id
from ages
