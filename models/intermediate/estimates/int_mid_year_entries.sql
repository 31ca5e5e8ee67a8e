with

chains as (
    select * from {{ ref('int_chains') }}
),

changes as (
    select * from {{ ref('int_changes') }}
),

population as (
    select * from {{ source('raw', 'population') }}
),

areas as (
    select * from {{ ref('stg_working_areas') }}
),

census as (
    select * from {{ ref('census_to_mid_year') }}
),

published_years as (
    select * from {{ ref('stg_published_years') }}
),

component_years as (
    select * from {{ ref('stg_component_years') }}
),

entries as (
    select
        0 as entry,
        changes.*,
        changes.net_change as people
    from changes
    anti join component_years as given
        on
            (changes.area_code, changes.year, changes.period, changes.sex)
            = (given.working_code, given.year, given.period, given.sex)
            and given.is_grouped
    where changes.period = 'year'
    union all by name
    select
        1 as entry,
        areas.working_code as area_code,
        population.year,
        population.sex,
        population.age_from as age,
        population.population * areas.weight as people
    from population
    inner join areas on population.area_code = areas.area_code
    anti join published_years as given
        on
            (areas.working_code, population.year, population.sex)
            = (given.area_code, given.year, given.sex)
            and given.is_grouped
    union all by name
    select
        2 as entry,
        census.*,
        census.population as people
    from census
)

select
    chains.chain_id,
    entries.entry,
    entries.year,
    entries.age,
    entries.people
from entries
inner join chains on entries.area_code = chains.area_code and entries.sex = chains.sex
where entries.year between chains.base_year and chains.last_year
