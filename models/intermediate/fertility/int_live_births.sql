with

events as (
    select * from {{ ref('stg_events') }}
),

members as (
    select * from {{ ref('stg_members') }}
),

years as (
    select * from {{ ref('int_fertility_years') }}
),

spells as (
    select * from {{ ref('int_residence_spells') }}
),

trajectories as (
    select * from {{ ref('stg_trajectories') }}
),

-- Twins are identical rows, so they are counted before any join can repeat them.
deliveries as (
    select
        events.member_id,
        events.event_date,
        members.sex,
        years.opening_year,
        coalesce(events.mother_age, {{ age_on('members.birth_date', 'events.event_date') }}) as age,
        count(*) as births
    from events
    inner join members on events.member_id = members.member_id
    left join years on year(events.event_date) = years.year
    where events.event_type = 'live_birth'
    group by all
),

-- A birth on the day of an exit counts, and counts once if she also returns that day.
placed as (
    select distinct
        deliveries.*,
        trajectories.is_consistent,
        spells.history
    from deliveries
    left join trajectories
        on
            deliveries.member_id = trajectories.member_id
            and deliveries.opening_year = trajectories.opening_year
    left join spells
        on
            deliveries.member_id = spells.member_id
            and deliveries.opening_year = spells.opening_year
            and deliveries.event_date between spells.start_date and spells.end_date
)

select
    history,
    cast(year(event_date) as integer) as year,
    age,
    case
        when sex != 'female' then 'member is not a woman'
        when opening_year is null then 'outside the years analysed'
        when not is_consistent then 'inconsistent mother'
        when history is null then 'outside a spell'
    end as left_out_because,
    cast(sum(births) as bigint) as births
from placed
group by all
