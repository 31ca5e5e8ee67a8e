with

variants as (
    select * from {{ ref('cohort_variants') }}
)

select
    year,
    sex,
    birth_year,
    year - birth_year as age,
    max(estimate) filter (where variant = 'no_migration') as without_migration,
    max(estimate) filter (where variant = 'all_streams') as with_migration
from variants
group by year, sex, birth_year
