with

special as (
    select * from {{ source('raw', 'special_populations') }}
),

areas as (
    select * from {{ ref('stg_working_areas') }}
),

stocks as (
    select
        areas.working_code as area_code,
        special.special_population,
        special.year,
        special.sex,
        special.age_from as age,
        special.population * areas.weight as people
    from special
    inner join areas on special.area_code = areas.area_code
),

-- Taking last year's stock out before ageing is the same as taking it out a year older.
entries as (
    select
        *,
        true as is_closing
    from stocks
    union all by name
    select
        area_code,
        special_population,
        year + 1 as year,
        sex,
        age + 1 as age,
        -people as people,
        false as is_closing
    from stocks
)

select
    *,
    count(distinct is_closing) over (partition by area_code, special_population, year) = 2
        as has_both_stocks
from entries
