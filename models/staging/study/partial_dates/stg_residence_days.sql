with

events as (
    select * from {{ ref('stg_event_limits') }}
),

lone_events as (
    select * from {{ ref('stg_event_periods') }}
    where is_alone and event_type != 'live_birth'
),

-- Events with the same limits take a slice each, so that together they still cover them evenly.
sliced as (
    select
        *,
        row_number() over (
            partition by member_id, run_start, earliest - days_needed, latest - days_needed
            order by place
        ) as slice_number,
        count(*) over (
            partition by member_id, run_start, earliest - days_needed, latest - days_needed
        ) as slices,
        {{ hashed_fraction(['member_id', 'event_type', 'run_start', 'place']) }} as fraction
    from events
),

drawn as (
    select
        *,
        {{ day_at_fraction('earliest', 'latest', '(slice_number - 1 + fraction) / slices') }}
            as drawn_day
    from sliced
),

in_order as (
    select
        *,
        max(drawn_day - days_needed) over {{ along_run() }} + days_needed as ordered_day
    from drawn
)

select
    member_id,
    event_type,
    is_entry,
    is_own_birth,
    date_precision,
    input_rows,
    run_start,
    place,
    -- The limits of an incoherent history can cross. Even so, no day leaves its period.
    least(earliest, latest) as earliest,
    greatest(earliest, latest) as latest,
    least(greatest(ordered_day, period_from), period_to) as event_date
from in_order

union all

select
    member_id,
    event_type,
    is_entry,
    is_own_birth,
    date_precision,
    input_rows,
    run_start,
    1 as place,
    earliest,
    latest,
    {{ day_at_fraction(
        'earliest', 'latest', hashed_fraction(['member_id', 'event_type', 'run_start', 1])
    ) }} as event_date
from lone_events
