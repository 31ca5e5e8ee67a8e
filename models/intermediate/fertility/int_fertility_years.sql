with

decades as (
    select * from {{ ref('stg_decades') }}
),

years as (
    select
        opening_year,
        closing_year,
        {{ each_whole_number('opening_year', 'closing_year - 1') }} as year
    from decades
)

select
    opening_year,
    closing_year,
    cast(year as integer) as year
from years
