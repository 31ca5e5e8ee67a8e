with

events as (
    select * from {{ source('raw', 'events') }}
),

births as (
    select * from {{ ref('stg_birth_periods') }}
),

censuses as (
    select * from {{ ref('stg_censuses') }}
),

identical as (
    select
        events.member_id,
        events.event_type,
        events.event_date_precision as date_precision,
        events.event_date as given_from,
        {{ period_end('events.event_date', 'events.event_date_precision') }} as given_to,
        case when events.event_type = 'live_birth' then events.mother_age end as mother_age,
        births.earliest as born_from,
        births.latest as born_to,
        censuses.census_year is not null as in_census_year,
        count(*) as input_rows
    from events
    inner join births on events.member_id = births.member_id
    left join censuses on year(events.event_date) = censuses.census_year
    group by all
),

-- Periods nest, so the widest that holds an event holds every event that it could be swapped with.
widths as (
    select
        *,
        case
            when bool_or(date_precision = 'year' and event_type != 'live_birth') over in_year
                then 'year'
            when bool_or(date_precision = 'month' and event_type != 'live_birth') over in_month
                then 'month'
            else 'day'
        end as run_width,
        sum(input_rows) over in_year as rows_in_year
    from identical
    window
        in_year as (partition by member_id, year(given_from)),
        in_month as (
            partition by member_id, year(given_from) order by month(given_from)
            range between current row and current row
        )
)

select
    member_id,
    event_type,
    date_precision,
    given_from,
    mother_age,
    input_rows,
    event_type in ('birth', 'immigration', 're_entry') as is_entry,
    event_type = 'birth' and given_from <= born_from and given_to >= born_to as is_own_birth,
    -- Only leaving and coming back can truly happen twice in a period.
    case
        when event_type in ('embarkation', 're_entry') and date_precision != 'day' then input_rows
        else 1
    end as most_times,
    rows_in_year = 1 and not in_census_year as is_alone,
    case run_width
        when 'year' then make_date(year(given_from), 1, 1)
        when 'month' then make_date(year(given_from), month(given_from), 1)
        else given_from
    end as run_start,
    {{ period_end('given_from', 'run_width') }} as run_end,
    {{ narrowed(
        'given_from', 'given_to', 'born_from',
        "(case when event_type = 'birth' then born_to else given_to end)"
    ) }}
from widths
