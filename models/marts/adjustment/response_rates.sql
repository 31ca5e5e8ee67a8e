with

estimates as (
    select * from {{ ref('int_alternative_estimates') }}
),

intervals as (
    select * from {{ ref('int_intervals') }}
    where measure = 'response_rate'
)

select
    estimates.census_year,
    estimates.sex,
    estimates.age_from,
    estimates.age_to,
    estimates.response_rate,
    {{ interval_columns('estimates.response_rate', 'response_rate') }},
    {{ ratio('estimates.counted', 'estimates.estimated') }} as census_response_rate,
    estimates.counted,
    estimates.estimated,
    estimates.alternative
from estimates
left join intervals
    on
        estimates.census_year = intervals.census_year
        and estimates.sex = intervals.sex
        and estimates.age_from = intervals.age_from
where estimates.response_rate is not null
