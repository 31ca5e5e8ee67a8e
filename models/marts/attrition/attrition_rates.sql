with

observed as (
    select * from {{ ref('int_observed_attrition') }}
),

base_rates as (
    select * from {{ ref('int_base_rates') }}
)

select
    observed.census_year,
    observed.sex,
    observed.age_from,
    observed.way_in,
    observed.at_risk,
    observed.lost,
    {{ ratio('observed.lost', 'observed.at_risk') }} as observed_rate,
    base_rates.rate as modelled_rate,
    base_rates.temporary_rate,
    base_rates.is_borrowed,
    base_rates.measured_age_from
from observed
inner join base_rates
    on
        observed.sex = base_rates.sex
        and observed.way_in = base_rates.way_in
        and observed.age_from = base_rates.age_from
