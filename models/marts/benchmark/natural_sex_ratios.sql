with

cohorts as (
    select * from {{ ref('cohort_estimates') }}
)

select
    men.year, men.age, men.birth_year,
    100 * {{ ratio('men.without_migration', 'women.without_migration') }} as natural_ratio,
    100 * {{ ratio('men.with_migration', 'women.with_migration') }} as ratio_with_migration
from cohorts as men
inner join cohorts as women on men.year = women.year and men.birth_year = women.birth_year
where men.sex = 'male' and women.sex = 'female'
