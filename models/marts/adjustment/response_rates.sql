with

estimates as (
    select * from {{ ref('int_alternative_estimates') }}
)

select
    census_year,
    sex,
    age_from,
    age_to,
    response_rate,
    {{ ratio('counted', 'estimated') }} as census_response_rate,
    counted,
    estimated,
    alternative
from estimates
where response_rate is not null
