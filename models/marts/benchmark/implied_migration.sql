with

pairs as (
    select * from {{ ref('int_cohort_pairs') }}
),

mortality as (
    select * from {{ ref('int_cohort_mortality') }}
),

pair_years as (
    select *, {{ each_whole_number('year_from', 'year_to') }} as year
    from pairs
),

cohort_years as (
    select
        *,
        {{ each_whole_number('year_from - age_to - 1', 'year_from - age_from') }} as birth_year,
        (opening + closing) / 2 / (age_to - age_from + 1) as people_of_each_age
    from pair_years
),

deaths as (
    select
        cohorts.*,
        {{ share_of_year(
            'cohorts.year',
            'cohorts.year_from + cohorts.year_passed',
            'cohorts.year_to + cohorts.year_passed + cohorts.shift'
        ) }} * {{ share_of_cohort('cohorts.year_from - cohorts.birth_year', 'cohorts') }} as share,
        coalesce(
            mortality.deaths,
            cohorts.people_of_each_age * 2 * (1 - mortality.survival) / (1 + mortality.survival)
        ) as deaths
    from cohort_years as cohorts
    left join mortality
        on
            cohorts.year = mortality.year
            and cohorts.sex = mortality.sex
            and cohorts.birth_year = mortality.birth_year
)

select
    source, year_from, year_to, sex, age_grouping, age_from, age_to, opening, closing,
    closing - opening as cohort_change,
    {{ complete_sum('share * deaths') }} as deaths,
    closing - opening + {{ complete_sum('share * deaths') }} as net_migration
from deaths
where share > 1e-9
group by source, year_from, year_to, sex, age_grouping, age_from, age_to, opening, closing
