with

histories as (
    select * from {{ ref('stg_residence_histories') }}
),

trajectory_types as (
    select * from {{ ref('trajectory_types') }}
),

-- The opening census acts as a first event: R if it found the member, E if not. Once a new entry
-- is also written R, a coherent story is one in which R and E alternate.
stories as (
    select
        *,
        case
            when event_sequence = 'none' then if(found_at_opening, 'R', 'E')
            else if(found_at_opening, 'R', 'E') || replace(event_sequence, 'N', 'R')
        end as story
    from histories
),

judged as (
    select
        *,
        case
            when dead_at_opening then 'record after death'
            -- Most members simply stay, and need none of the slower tests.
            when story = 'R' and found_at_closing then null
            when story like '%D_%' then 'record after death'
            when story like '%D' and found_at_closing then 'record after death'
            when event_sequence like '_%N%' then 'new entry by an existing member'
            when event_sequence like 'N%' and known_at_opening
                then 'new entry by an existing member'
            when story like '%RR%' then 're-entry while resident'
            when story like '%EE%' or story like '%ED%' then 'exit while not resident'
            when story = 'E' and found_at_closing then 'found without an entry'
            when story = 'E' then 'live birth without residence'
            when story like '%E' and found_at_closing then 'found after leaving'
            when story like '%R' and not found_at_closing then 'lost without an exit'
        end as inconsistency
    from stories
)

select
    judged.member_id,
    judged.sex,
    judged.birth_date,
    judged.born_abroad,
    judged.opening_year,
    judged.found_at_opening,
    judged.event_sequence,
    judged.found_at_closing,
    case when judged.inconsistency is null then types.trajectory_type end as trajectory_type,
    judged.inconsistency is null as is_consistent,
    judged.inconsistency
from judged
left join trajectory_types as types
    on
        judged.found_at_opening = types.found_at_opening
        and judged.event_sequence = types.event_sequence
        and judged.found_at_closing = types.found_at_closing
