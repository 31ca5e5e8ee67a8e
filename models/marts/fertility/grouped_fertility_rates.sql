with

cells as (
    select * from {{ ref('int_birth_intervals') }}
)

select
    cast(sample_name as varchar) as sample,
    cast(period as varchar) as period,
    year_from,
    year_to,
    age_width,
    age_from,
    age_to,
    {{ fertility_rate_columns() }}
from cells
where not (period = 'year' and age_width = 1)
