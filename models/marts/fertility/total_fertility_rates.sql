with

totals as (
    select * from {{ ref('int_total_fertility_intervals') }}
)

select
    cast(sample_name as varchar) as sample,
    cast(period as varchar) as period,
    year_from,
    year_to,
    births,
    ages_without_women,
    tfr,
    tfr_lower,
    tfr_upper,
    tfr_person_years
from totals
