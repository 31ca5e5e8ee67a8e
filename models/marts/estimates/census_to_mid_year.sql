with

entries as (
    select * from {{ ref('int_census_entries') }}
),

rolls as (
    select * from {{ ref('int_census_rolls') }}
),

cells as (
    select
        rolls.area_code,
        rolls.census_year,
        rolls.year,
        rolls.sex,
        least(entries.age, rolls.open_age) as age,
        coalesce(entries.age >= rolls.open_age, false) as is_open_age,
        rolls.components,
        coalesce(sum(entries.estimated), 0) as census,
        coalesce(sum(entries.ageing), 0) as ageing,
        if(bool_or(entries.is_unknown), null, coalesce(sum(entries.adjustment), 0)) as adjustment,
        coalesce(sum(entries.births), 0) as births,
        coalesce(sum(entries.deaths), 0) as deaths,
        coalesce(sum(entries.migration), 0) as net_migration,
        coalesce(sum(entries.other), 0) as other
    from entries
    inner join rolls
        on (entries.area_code, entries.year, entries.sex) = (rolls.area_code, rolls.year, rolls.sex)
    group by all
)

select
    *,
    census + ageing + adjustment + births - deaths + net_migration + other as population
from cells
