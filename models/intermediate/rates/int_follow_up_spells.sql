-- Each member's time at risk under the three rules of follow-up, cut wherever a built-in attribute
-- changes. The rules agree about most of it, and a stretch that they share is one row.
{%- set other_consistent = 16 %}
{%- set inconsistent = 17 %}
with

consistent as (
    select * from {{ ref('int_residence_spells') }}
),

until_exit as (
    select * from {{ ref('int_spells_until_exit') }}
),

trajectories as (
    select * from {{ ref('stg_trajectories') }}
),

events as (
    select * from {{ ref('stg_events') }}
),

censuses as (
    select * from {{ ref('stg_censuses') }}
),

-- Follow-up goes on after the last census, if the events do.
decades as (
    select
        census_year as opening_year,
        census_day,
        place_value,
        make_date(census_year, 1, 1) as from_date,
        coalesce(
            make_date(lead(census_year) over (order by census_year), 1, 1), {{ end_of_time() }}
        )
            as until_date
    from censuses
),

followed_decades as (
    select * from decades
    where
        until_date < {{ end_of_time() }}
        or census_day < (select max(events.event_date) from events)
),

type_codes as (
    select
        trajectories.member_id,
        decades.place_value,
        coalesce(
            trajectories.trajectory_type,
            if(trajectories.is_consistent, {{ other_consistent }}, {{ inconsistent }})
        ) as type_code
    from trajectories
    inner join decades on trajectories.opening_year = decades.opening_year
),

-- A digit for each decade, since a join of every member's every decade would not fit in memory.
type_digits as (
    select
        member_id,
        cast(sum({{ whole_quotient('type_code', 10) }} * place_value) as bigint) as tens,
        cast(sum(type_code % 10 * place_value) as bigint) as units
    from type_codes
    group by member_id
),

sides (is_lost) as (
    values (false), (true)
),

either_side_of_loss as (
    select
        until_exit.member_id,
        until_exit.sex,
        until_exit.birth_date,
        until_exit.born_abroad,
        type_digits.tens,
        type_digits.units,
        sides.is_lost,
        if(
            sides.is_lost,
            greatest(until_exit.lost_date, until_exit.start_date),
            until_exit.start_date
        )
            as start_date,
        if(sides.is_lost, until_exit.end_date, least(until_exit.lost_date, until_exit.end_date))
            as end_date,
        until_exit.ended_by
    from until_exit
    left join type_digits on until_exit.member_id = type_digits.member_id
    cross join sides
    where not sides.is_lost or until_exit.lost_date is not null
    -- Counting is much quicker when each year of birth comes in turn.
    order by year(until_exit.birth_date)
),

by_decade as (
    select
        spells.member_id,
        spells.sex,
        spells.birth_date,
        spells.born_abroad,
        spells.is_lost,
        followed_decades.until_date as decade_ends,
        10 * {{ digit('spells.tens', 'followed_decades.place_value') }}
        + {{ digit('spells.units', 'followed_decades.place_value') }} as type_code,
        {{ spell_within('spells', 'followed_decades') }}
    from either_side_of_loss as spells
    inner join followed_decades on {{ spell_meets('spells', 'followed_decades') }}
),

with_trajectories as (
    select
        *,
        case when type_code between 1 and 15 then type_code end as trajectory_type,
        case when type_code > 0 then type_code != {{ inconsistent }} end as is_consistent
    from by_decade
),

shared as (
    select
        {%- for column in [
            'member_id', 'sex', 'birth_date', 'born_abroad', 'decade_ends', 'trajectory_type',
            'start_date', 'end_date', 'ended_by',
        ] %}
            coalesce(followed.{{ column }}, consistent.{{ column }}) as {{ column }},
        {%- endfor %}
        consistent.member_id is not null or followed.is_consistent as is_consistent,
        consistent.member_id is not null as in_consistent,
        followed.member_id is not null as in_until_exit,
        coalesce(not followed.is_lost, false) as in_until_lost
    from with_trajectories as followed
    full outer join consistent
        on
            followed.member_id = consistent.member_id
            and followed.start_date = consistent.start_date
            and followed.end_date = consistent.end_date
            and followed.ended_by is not distinct from consistent.ended_by
),

-- Twins are identical rows, and one with no registered age takes the other's.
deliveries as (
    select
        member_id,
        event_date,
        count(case when event_type = 'live_birth' then 1 end) as births,
        max(case when event_type = 'live_birth' then mother_age end) as mother_age,
        bool_or(event_type = 're_entry') as returns_that_day
    from events
    where event_type = 'live_birth' or event_type = 're_entry'
    group by member_id, event_date
),

in_order as (
    select
        *,
        lag(event_date) over by_date as previous_date,
        lead(event_date) over by_date is null as is_last,
        sum(births) over by_date as family_size
    from deliveries
    where births > 0
    window by_date as (partition by member_id order by event_date)
),

-- A birth raises the number from the next day, so that it counts in the group that was at risk.
families as (
    select
        member_id,
        coalesce(previous_date + 1, {{ dawn_of_time() }}) as from_date,
        event_date + 1 as until_date,
        cast(least(family_size - births, 4) as integer) as births_so_far,
        event_date as delivery_date,
        cast(births as integer) as births,
        mother_age,
        returns_that_day
    from in_order
    union all
    select
        member_id,
        event_date + 1 as from_date,
        {{ end_of_time() }} as until_date,
        cast(least(family_size, 4) as integer) as births_so_far,
        null as delivery_date,
        null as births,
        null as mother_age,
        null as returns_that_day
    from in_order
    where is_last
)

select
    shared.member_id,
    shared.sex,
    shared.birth_date,
    shared.born_abroad,
    shared.trajectory_type,
    shared.is_consistent,
    case when shared.sex = 'female' then coalesce(families.births_so_far, 0) end as births_so_far,
    shared.in_consistent,
    shared.in_until_exit,
    shared.in_until_lost,
    shared.decade_ends,
    {{ spell_within('shared', 'families') }},
    -- A birth on the day of an exit counts, and counts once if she also returns that day.
    case
        when families.delivery_date < shared.end_date then families.delivery_date
        when
            families.delivery_date = shared.end_date
            and (shared.ended_by = 'D' or (shared.ended_by = 'E' and not families.returns_that_day))
            then families.delivery_date
    end as delivery_date,
    families.births,
    families.mother_age
from shared
left join families
    on shared.member_id = families.member_id and {{ spell_meets('shared', 'families') }}
