with

population as (
    select * from {{ source('raw', 'population') }}
)

select
    area_code,
    year,
    sex,
    age_from,
    age_to,
    population
from population
