with

residence_events as (
    select * from {{ ref('stg_residence_events') }}
),

decades as (
    select * from {{ ref('stg_decades') }}
)

select
    events.member_id,
    decades.opening_year,
    decades.closing_place,
    {{ concatenate_in_order('events.letter', 'events.event_order') }} as event_sequence,
    min_by(events.event_digit, events.event_order) as first_event_digit,
    max_by(events.event_digit, events.event_order) as last_event_digit,
    min_by(
        events.event_digit, case when events.letter = 'N' then events.event_order end
    ) as first_entry_digit
from residence_events as events
inner join decades
    on events.event_date > decades.opening_day and events.event_date <= decades.closing_day
group by events.member_id, decades.opening_year, decades.closing_place
