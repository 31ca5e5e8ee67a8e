with

deaths as (
    select * from {{ source('raw', 'deaths') }}
),

population as (
    select * from {{ source('raw', 'population') }}
),

census as (
    select * from {{ source('raw', 'census') }}
),

listed as (
    select
        'deaths' as input_table,
        year,
        sex,
        list(distinct area_code) as codes
    from deaths
    group by all
    union all
    select
        'population' as input_table,
        year,
        sex,
        list(distinct area_code) as codes
    from population
    group by all
    union all
    select
        'census' as input_table,
        census_year as year,
        sex,
        list(distinct area_code) as codes
    from census
    group by all
)

-- A boundary change brings new codes. A year with only some of another's areas has lost some.
select
    listed.input_table,
    listed.year,
    listed.sex,
    len(listed.codes) as areas,
    count(fuller.year) = 0 as is_whole
from listed
left join listed as fuller
    on
        listed.input_table = fuller.input_table
        and len(listed.codes) < len(fuller.codes)
        and list_has_all(fuller.codes, listed.codes)
group by listed.input_table, listed.year, listed.sex, len(listed.codes)
