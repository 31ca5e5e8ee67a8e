with

inputs as (
    select * from {{ ref('stg_input_areas') }}
),

chains as (
    select * from {{ ref('int_chains') }}
),

paths as (
    select * from {{ ref('stg_area_paths') }}
),

steps as (
    select * from {{ ref('stg_area_steps') }}
),

present as (
    select * from inputs
    union by name
    select
        unnest(['rolled_forward', 'rebased']) as series,
        *
    from (
        select
            area_code,
            cast(unnest(generate_series(base_year, last_year)) as integer) as year
        from chains
    ) as chain_years
),

members as (
    select
        present.*,
        coalesce(paths.later_code, present.area_code) as target_code,
        coalesce(paths.latest_weight, 1) as weight
    from present
    left join paths on present.area_code = paths.area_code and paths.latest_weight is not null
),

-- The earliest codes of each of today's areas. Each must be there, itself or under a later code.
origins as (
    select * from paths
    where
        latest_weight > 0
        and area_code not in (
            select steps.new_code from steps
            except
            select steps.old_code from steps
            where steps.is_kept
        )
),

covered as (
    select
        members.series,
        members.year,
        members.target_code,
        origins.area_code as origin_code,
        count(paths.later_code) > 0 as is_covered
    from members
    inner join origins on members.target_code = origins.later_code
    left join paths on origins.area_code = paths.area_code and members.area_code = paths.later_code
    group by all
)

select
    members.*,
    min(covered.origin_code) as missing_code,
    count(covered.origin_code) = 0 as is_whole
from members
left join covered
    on
        (members.series, members.year, members.target_code)
        = (covered.series, covered.year, covered.target_code)
        and not covered.is_covered
group by all
