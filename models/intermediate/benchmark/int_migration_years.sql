with

migration as (
    select * from {{ ref('int_cohort_migration') }}
)

select
    year,
    count(variance) = count(*) as has_sampling_errors
from migration
where is_survey
group by year
having count(distinct direction || sex) = 4 and count(migrants) = count(*)
