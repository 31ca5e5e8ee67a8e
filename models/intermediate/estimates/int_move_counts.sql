with

stocks as (
    select * from {{ source('raw', 'address_stocks') }}
),

students as (
    select * from {{ source('raw', 'student_addresses') }}
),

links as (
    select * from {{ source('raw', 'census_links') }}
),

periods as (
    select * from {{ ref('stg_stock_periods') }}
),

addresses as (
    select
        stocks.person_id,
        stocks.stock_date,
        stocks.sex,
        stocks.birth_date,
        stocks.special_population,
        coalesce(students.area_code, stocks.area_code) as area_code
    from stocks
    left join students
        on stocks.person_id = students.person_id and stocks.stock_date = students.stock_date
)

select
    periods.opening_date,
    periods.closing_date,
    periods.year,
    periods.period,
    opening.area_code as origin_code,
    closing.area_code as destination_code,
    closing.sex,
    greatest({{ age_on('closing.birth_date', 'periods.age_date') }}, 0) as age,
    case
        when coalesce(opening.special_population, closing.special_population) is not null
            then 'special_population'
        when links.area_code = closing.area_code then 'lagged'
        else 'move'
    end as outcome,
    count(*) as people
from periods
inner join addresses as opening on periods.opening_date = opening.stock_date
inner join addresses as closing
    on periods.closing_date = closing.stock_date and opening.person_id = closing.person_id
left join links on periods.census_year = links.census_year and closing.person_id = links.person_id
where opening.area_code != closing.area_code
group by all
