with

events as (
    select * from {{ ref('stg_ordered_events') }}
),

censuses as (
    select * from {{ ref('stg_run_censuses') }}
),

live_births as (
    select * from {{ ref('stg_live_birth_periods') }}
),

-- How many of the run's events can come before the census, and how many would by chance.
ranges as (
    select
        events.member_id,
        events.run_start,
        events.run_end,
        events.starts_resident,
        censuses.census_day,
        case when events.starts_resident then 1 - censuses.found else censuses.found end as odd,
        count(*) as run_length,
        count(case when events.latest <= censuses.census_day then 1 end) as fewest,
        count(case when events.earliest <= censuses.census_day then 1 end) as most,
        cast(sum({{ days_from_to('events.run_start', 'censuses.census_day') }}) as double)
        / max({{ days_from_to('events.run_start', 'events.run_end') }}) as by_chance
    from events
    inner join censuses
        on events.member_id = censuses.member_id and events.run_start = censuses.run_start
    group by all
),

-- A mother who is abroad at one end of the run needs a spell on her child's side of the census.
mothers as (
    select
        ranges.*,
        bool_or(live_births.latest <= ranges.census_day and not ranges.starts_resident)
            as needs_spell_before,
        bool_or(
            live_births.earliest > ranges.census_day
            and ranges.starts_resident = (ranges.run_length % 2 = 1)
        ) as needs_spell_after
    from ranges
    left join live_births
        on
            ranges.member_id = live_births.member_id
            and live_births.earliest between ranges.run_start and ranges.run_end
    group by all
),

-- Each event changes residence, so what the census found makes the number before it odd or even.
choices as (
    select
        *,
        fewest + (fewest + odd) % 2 as lowest,
        most - (most + odd) % 2 as highest,
        case
            when needs_spell_before and needs_spell_after then 2
            when needs_spell_before then run_length
            when needs_spell_after then 0
            else by_chance
        end as wanted,
        {{ hashed_fraction(['member_id', "'census'", 'census_day']) }} as rounding
    from mothers
)

select
    member_id,
    run_start,
    census_day,
    least(greatest(odd + 2 * floor((wanted - odd) / 2 + rounding), lowest), highest)
        as events_before
from choices
where lowest <= highest
