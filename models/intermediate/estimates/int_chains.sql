with

bases as (
    select * from {{ ref('int_chain_bases') }}
),

published as (
    select * from {{ ref('stg_published_years') }}
),

census as (
    select * from {{ ref('census_to_mid_year') }}
),

component_years as (
    select * from {{ ref('stg_component_years') }}
),

ages as (
    select
        published.*,
        'population' as source
    from published
    where not published.is_grouped
    union all by name
    select
        area_code,
        year,
        sex,
        max(age) as oldest_age,
        max(age) filter (where is_open_age) as open_age,
        'census' as source
    from census
    group by all
    union all by name
    select
        working_code as area_code,
        year,
        sex,
        oldest_age,
        open_age,
        'components' as source
    from component_years
    where period = 'year' and not is_grouped
),

-- The chain can be no finer at the top than the coarsest figures that it uses.
chains as (
    select
        bases.*,
        ages.sex,
        coalesce(min(ages.open_age), max(ages.oldest_age)) as top_age,
        count(ages.open_age) > 0 as has_open_age
    from bases
    inner join ages on bases.area_code = ages.area_code
    where
        case ages.source
            when 'census' then bases.base = 'census' and ages.year = bases.base_year
            when 'components' then ages.year > bases.base_year
            else ages.year between bases.base_year and bases.last_year
        end
    group by all
)

select
    cast(row_number() over (order by area_code, sex) as integer) as chain_id,
    *
from chains
