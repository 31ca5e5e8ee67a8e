with

stocks as (
    select * from {{ source('raw', 'address_stocks') }}
),

census_days as (
    select * from {{ ref('stg_census_days') }}
),

settings as (
    select * from {{ source('settings', 'estimates') }}
),

dates as (
    select distinct stock_date from stocks
),

pairs as (
    select
        lag(stock_date) over (order by stock_date) as opening_date,
        stock_date as closing_date,
        year(stock_date) as year
    from dates
),

compared as (
    select
        pairs.*,
        census_days.census_year,
        abs({{ days_between('make_date(pairs.year - 1, 6, 30)', 'pairs.opening_date') }})
        <= settings.stock_date_tolerance_days as opens_at_mid_year,
        abs({{ days_between('make_date(pairs.year, 6, 30)', 'pairs.closing_date') }})
        <= settings.stock_date_tolerance_days as closes_at_mid_year
    from pairs
    cross join settings
    left join census_days
        on
            abs({{ days_between('census_days.census_day', 'pairs.opening_date') }})
            <= settings.stock_date_tolerance_days
    where pairs.opening_date is not null
)

select
    opening_date,
    closing_date,
    cast(year as integer) as year,
    census_year,
    case
        when closes_at_mid_year and opens_at_mid_year then 'year'
        when
            closes_at_mid_year
            and census_year is not null
            and {{ days_between('opening_date', 'closing_date') }} <= 365
            then 'census_to_mid_year'
        else 'other'
    end as period,
    case when closes_at_mid_year then make_date(year, 6, 30) else closing_date end as age_date
from compared
