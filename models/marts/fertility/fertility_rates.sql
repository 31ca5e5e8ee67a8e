with

cells as (
    select * from {{ ref('int_birth_intervals') }}
)

select
    cast(sample_name as varchar) as sample,
    year_from as year,
    age_from as age,
    {{ fertility_rate_columns() }}
from cells
where period = 'year' and age_width = 1
