with

component_years as (
    select * from {{ ref('stg_component_years') }}
),

late as (
    select * from {{ source('raw', 'late_registrations') }}
),

special as (
    select * from {{ ref('int_special_changes') }}
),

moves as (
    select * from {{ ref('internal_migration') }}
),

periods as (
    select * from {{ ref('stg_census_periods') }}
),

areas as (
    select * from {{ ref('stg_working_areas') }}
),

extras as (
    select
        late.area_code,
        late.year + 1 as year,
        unnest(['year', 'census_to_mid_year']) as period,
        late.sex,
        late.age_from as age,
        (late.final - late.provisional) * unnest([1, periods.half_year_fraction]) as deaths
    from late
    left join periods on late.year + 1 = periods.year
    union all by name
    select
        * exclude (net_moves),
        net_moves as internal
    from moves
),

recoded as (
    select
        areas.working_code as area_code,
        extras.year,
        extras.period,
        extras.sex,
        extras.age,
        extras.deaths * areas.weight as deaths,
        extras.internal * areas.weight as internal
    from extras
    inner join areas on extras.area_code = areas.area_code
    union all by name
    select
        * exclude (special_population, people, is_closing, has_both_stocks),
        'year' as period,
        people as special
    from special
    where has_both_stocks
)

select * from recoded
where
    exists (
        select 1 from component_years as given
        where
            (given.working_code, given.year, given.period, given.sex)
            = (recoded.area_code, recoded.year, recoded.period, recoded.sex)
            and not (given.gives_internal and recoded.internal is not null)
    )
