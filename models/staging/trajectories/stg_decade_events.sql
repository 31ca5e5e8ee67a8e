with

residence_events as (
    select * from {{ ref('stg_residence_events') }}
),

decades as (
    select * from {{ ref('stg_decades') }}
),

events as (
    select
        residence_events.*,
        decades.opening_year,
        decades.closing_place
    from residence_events
    inner join decades
        on
            residence_events.event_date > decades.opening_day
            and residence_events.event_date <= decades.closing_day
),

-- An event's order ends in its digit.
summaries as (
    select
        member_id,
        opening_year,
        closing_place,
        count(*) as event_count,
        min(letter) as any_letter,
        cast(min(event_order) % 10 as integer) as first_event_digit,
        cast(max(event_order) % 10 as integer) as last_event_digit,
        cast(min(case when letter = 'N' then event_order end) % 10 as integer) as first_entry_digit
    from events
    group by member_id, opening_year, closing_place
),

-- Sorting is slow, and few members have two events in a decade.
sequences as (
    select
        events.member_id,
        events.opening_year,
        {{ concatenate_in_order('events.letter', 'events.event_order') }} as event_sequence
    from events
    inner join summaries
        on events.member_id = summaries.member_id and events.opening_year = summaries.opening_year
    where summaries.event_count > 1
    group by events.member_id, events.opening_year
)

select
    summaries.member_id,
    summaries.opening_year,
    summaries.closing_place,
    coalesce(sequences.event_sequence, summaries.any_letter) as event_sequence,
    summaries.first_event_digit,
    summaries.last_event_digit,
    summaries.first_entry_digit
from summaries
left join sequences
    on summaries.member_id = sequences.member_id and summaries.opening_year = sequences.opening_year
