with

published as (
    select * from {{ ref('stg_published_years') }}
),

rolls as (
    select * from {{ ref('int_census_rolls') }}
),

component_years as (
    select * from {{ ref('stg_component_years') }}
),

settings as (
    select * from {{ source('settings', 'estimates') }}
),

candidates as (
    select
        area_code,
        year,
        'population' as base
    from published
    group by area_code, year
    having not bool_or(is_grouped)
    union all
    select distinct
        area_code,
        year,
        'census' as base
    from rolls
),

followed as (
    select
        candidates.*,
        coalesce(bool_or(given.year = candidates.year + 1), false) as is_followed,
        coalesce(max(given.year), candidates.year) as last_year
    from candidates
    left join component_years as given
        on
            candidates.area_code = given.working_code
            and candidates.year < given.year
            and given.period = 'year'
    group by candidates.area_code, candidates.year, candidates.base
)

select
    followed.area_code,
    followed.base,
    followed.year as base_year,
    followed.last_year
from followed
cross join settings
where
    settings.base in ('auto', followed.base)
    and followed.year = coalesce(settings.base_year, followed.year)
    and (followed.last_year > followed.year or followed.base = 'census')
qualify row_number() over (
    partition by followed.area_code
    order by
        followed.is_followed desc,
        if(followed.is_followed, followed.year, -followed.year) asc,
        followed.base = 'population' desc
) = 1
