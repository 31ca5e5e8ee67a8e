with

flows as (
    select * from {{ ref('stg_migration_flows') }}
),

historic as (
    select * from {{ source('raw', 'historic_migration') }}
),

still_years as (
    select * from {{ source('settings', 'benchmark_years_without_migration') }}
),

settings as (
    select * from {{ source('settings', 'benchmark') }}
),

survey_start as (
    select min(year) as first_year
    from flows
    where is_survey
),

profile as (
    select
        flows.direction,
        flows.sex,
        flows.age,
        {{ ratio(
            'sum(flows.migrants)', 'sum(sum(flows.migrants)) over (partition by flows.direction)'
        ) }}
            as share
    from flows
    cross join survey_start
    cross join settings
    where flows.is_survey and flows.year < survey_start.first_year + settings.profile_years
    group by flows.direction, flows.sex, flows.age
),

totals as (
    select
        historic.year,
        historic.direction,
        historic.migrants * if(
            historic.direction = 'in', settings.historic_share_in, settings.historic_share_out
        ) as migrants
    from historic
    cross join settings
    where historic.year not in (select still_years.year from still_years)
    union
    select
        still_years.year,
        historic.direction,
        0 as migrants
    from still_years
    cross join historic
)

select
    cast(totals.year as integer) as year,
    totals.direction,
    profile.sex,
    cast(profile.age as integer) as age,
    totals.migrants * profile.share as migrants
from totals
inner join profile on totals.direction = profile.direction
inner join survey_start on totals.year < survey_start.first_year
