with

chains as (
    select * from {{ ref('int_chains') }}
),

rolls as (
    select * from {{ ref('int_census_rolls') }}
),

published as (
    select * from {{ ref('stg_published_years') }}
),

component_years as (
    select * from {{ ref('stg_component_years') }}
),

problems as (
    select
        area_code,
        year,
        'census_to_mid_year' as period,
        sex,
        unnest([
            if(components = 'share_of_year', 'share_of_year_used', null),
            if(components = 'none', 'no_components', null),
            if(is_spread, 'census_in_age_groups', null),
            if(has_every_age, null, 'census_lacks_ages')
        ]) as problem
    from rolls
    union all by name
    select
        chains.area_code,
        published.year,
        chains.sex,
        'population_lacks_ages' as problem
    from chains
    inner join published on chains.area_code = published.area_code and chains.sex = published.sex
    where
        published.year between chains.base_year and chains.last_year
        and (not published.has_every_age or (chains.has_open_age and not published.has_open_age))
    union all by name
    select
        area_code,
        base_year as year,
        sex,
        'oldest_age_taken_as_open' as problem
    from chains
    where not has_open_age
    union all by name
    select
        given.working_code as area_code,
        min(given.year) as year,
        given.sex,
        'no_base' as problem
    from component_years as given
    where
        not exists (
            select 1 from chains
            left join published
                on
                    (chains.area_code, chains.base_year, chains.sex)
                    = (published.area_code, published.year, published.sex)
            where
                (chains.area_code, chains.sex) = (given.working_code, given.sex)
                and (chains.base = 'census' or published.year is not null)
        )
    group by all
)

select * from problems
where problem is not null
