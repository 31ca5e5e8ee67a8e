with

members as (
    select * from {{ ref('stg_member_milestones') }}
),

events as (
    select * from {{ ref('stg_residence_events') }}
),

censuses as (
    select * from {{ ref('stg_censuses') }}
),

-- The residence events on either side of each census show who was away on the day.
nearest_events as (
    select
        events.member_id,
        censuses.census_year,
        max_by(
            events.letter,
            case when events.event_date <= censuses.census_day then events.event_order end
        ) as letter_before,
        min_by(
            events.letter,
            case when events.event_date > censuses.census_day then events.event_order end
        ) as letter_after
    from events
    cross join censuses
    group by events.member_id, censuses.census_year
),

at_censuses as (
    select
        censuses.census_year,
        members.sex,
        members.born_abroad,
        members.found_digits,
        {{ age_on('members.birth_date', 'censuses.census_day') }} as age,
        coalesce(
            members.death_day <= censuses.census_day
            or nearest_events.letter_before = 'E'
            or nearest_events.letter_after in ('N', 'R'),
            false
        ) as is_known_absent
    from members
    inner join censuses on members.birth_date <= censuses.census_day
    left join nearest_events
        on
            members.member_id = nearest_events.member_id
            and censuses.census_year = nearest_events.census_year
)

select
    census_year,
    sex,
    born_abroad,
    found_digits,
    age,
    is_known_absent,
    count(*) as members
from at_censuses
group by census_year, sex, born_abroad, found_digits, age, is_known_absent
