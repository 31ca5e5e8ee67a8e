with

decades as (
    select * from {{ ref('stg_decades') }}
),

settings as (
    select * from {{ source('settings', 'attrition') }}
)

select
    decades.closing_year as census_year,
    decades.closing_year = min(decades.closing_year) over () as closes_base_decade
from decades
inner join settings on decades.opening_year >= coalesce(settings.base_year, 0)
