with

people as (
    select
        census_year,
        estimated
    from {{ source('raw', 'census') }}
    union all
    select
        census_year,
        -estimated as estimated
    from {{ ref('stg_national_census') }}
)

select census_year
from people
group by census_year
having abs(sum(estimated)) > 0.001
