with

flows as (
    select * from {{ ref('stg_migration_flows') }}
),

migration as (
    select * from {{ ref('int_cohort_migration') }}
),

profiles as (
    select
        source,
        direction,
        sex,
        age,
        sum(migrants) / sum(sum(migrants)) over (partition by source, direction) as share
    from flows
    where not is_stream and migrants > 0
    group by source, direction, sex, age
),

directions as (
    select distinct
        source,
        direction
    from profiles
),

totals as (
    select
        year,
        direction,
        sum(net_migrants) as net_migrants
    from migration
    group by year, direction
),

-- Each year's migrants are put in by the source's profile, and taken out as they were given.
changes as (
    select
        profiles.source,
        totals.year,
        profiles.sex,
        totals.year - profiles.age - birthdays.to_come as birth_year,
        totals.net_migrants * profiles.share / 2 as change
    from profiles
    inner join totals on profiles.direction = totals.direction
    cross join generate_series(0, 1) as birthdays (to_come)
    union all
    select
        directions.source,
        migration.year,
        migration.sex,
        migration.birth_year,
        -migration.net_migrants as change
    from migration
    inner join directions on migration.direction = directions.direction
)

select
    source,
    year,
    sex,
    birth_year,
    sum(change) as change
from changes
group by all
