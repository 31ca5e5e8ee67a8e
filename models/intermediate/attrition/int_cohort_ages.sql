with

birth_cohorts as (
    select * from {{ ref('int_birth_cohorts') }}
)

select distinct
    cohort_id,
    census_year,
    age_from
from birth_cohorts
