with

component_years as (
    select * from {{ ref('stg_component_years') }}
),

chains as (
    select * from {{ ref('int_chains') }}
),

published as (
    select * from {{ ref('stg_published_years') }}
),

areas as (
    select * from {{ ref('stg_working_areas') }}
),

inputs as (
    select * from {{ ref('stg_input_areas') }}
),

annual as (
    select * from component_years
    where period = 'year'
),

-- Every area with people is expected to have components, from its base or its first year.
spans as (
    select
        areas.working_code as area_code,
        coalesce(min(chains.base_year) + 1, (select min(annual.year) from annual)) as first_year
    from inputs
    inner join areas on inputs.area_code = areas.area_code
    left join chains on areas.working_code = chains.area_code
    where
        inputs.series in ('population', 'components')
        or (inputs.series = 'census' and not exists (select 1 from published))
    group by areas.working_code
),

sexes as (
    select sex from annual
    union
    select sex from chains
),

expected as (
    select
        spans.area_code,
        sexes.sex,
        unnest(generate_series(spans.first_year, (select max(annual.year) from annual))) as year
    from spans
    cross join sexes
)

select
    expected.area_code,
    cast(expected.year as integer) as year,
    'year' as period,
    expected.sex
from expected
anti join annual
    on
        (expected.area_code, expected.year, expected.sex)
        = (annual.working_code, annual.year, annual.sex)
