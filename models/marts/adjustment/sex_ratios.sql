with

ratios as (
    select * from {{ ref('int_sex_ratios') }}
)

select
    census_year,
    age_from,
    age_to,
    counted_ratio,
    estimated_ratio,
    ls_ratio,
    cast(null as double) as ls_ratio_lower,
    cast(null as double) as ls_ratio_upper,
    case
        when ls_ratio is null then null
        when is_supplied then 'target_sex_ratios'
        else 'study'
    end as ls_ratio_source
from ratios
