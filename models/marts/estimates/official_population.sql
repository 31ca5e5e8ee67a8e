with

population as (
    select * from {{ source('raw', 'population') }}
    union all by name
    select * from {{ source('raw', 'undated_population') }}
)

select
    area_code,
    year,
    sex,
    age_from,
    age_to,
    population
from population
