with

contrasts as (
    select * from {{ ref('int_tfr_difference_intervals') }}
)

select
    cast(sample_name as varchar) as sample,
    cast(compared_with as varchar) as compared_with,
    cast(period as varchar) as period,
    year_from,
    year_to,
    tfr,
    compared_tfr,
    tfr - compared_tfr as difference,
    tfr - compared_tfr - margin_below as difference_lower,
    tfr - compared_tfr + margin_above as difference_upper
from contrasts
