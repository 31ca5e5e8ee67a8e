with

members as (
    select * from {{ source('raw', 'members') }}
),

events as (
    select * from {{ source('raw', 'events') }}
),

-- Every later step starts from these members, so whole dates cost only this search.
with_partial_dates as (
    select member_id from members
    where birth_date_precision != 'day'
    union
    select member_id from events
    where event_date_precision != 'day'
),

periods as (
    select
        members.member_id,
        members.sex,
        members.born_abroad,
        members.birth_date_precision,
        members.birth_date as earliest,
        {{ period_end('members.birth_date', 'members.birth_date_precision') }} as latest
    from members
    inner join with_partial_dates on members.member_id = with_partial_dates.member_id
    where members.traced
),

birth_events as (
    select
        periods.member_id,
        max(events.event_date) as earliest,
        min({{ period_end('events.event_date', 'events.event_date_precision') }}) as latest
    from events
    inner join periods on events.member_id = periods.member_id
    where events.event_type = 'birth'
    group by periods.member_id
)

select
    periods.member_id,
    periods.sex,
    periods.born_abroad,
    periods.birth_date_precision,
    {{ narrowed(
        'periods.earliest', 'periods.latest', 'birth_events.earliest', 'birth_events.latest'
    ) }}
from periods
left join birth_events on periods.member_id = birth_events.member_id
