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

neighbours as (
    select
        member_id,
        letter,
        event_date,
        lag(event_date, 1, date '0001-01-01') over in_order as previous_date,
        lead(event_date, 1, date '9999-12-31') over in_order as next_date,
        lead(letter, 1, '') over in_order as next_letter
    from events
    window in_order as (partition by member_id order by event_order)
),

-- A member is away before an entry and after an embarkation. The time between them counts once.
absences as (
    select
        member_id,
        case when letter = 'E' then event_date else previous_date end as away_from,
        case when letter = 'E' then next_date else event_date end as back_on
    from neighbours
    where letter in ('N', 'R') or (letter = 'E' and next_letter not in ('N', 'R'))
),

away as (
    select
        absences.member_id,
        cast(sum(censuses.place_value) as bigint) as away_digits
    from absences
    inner join censuses
        on absences.away_from <= censuses.census_day and absences.back_on > censuses.census_day
    group by absences.member_id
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
            or {{ digit('away.away_digits', 'censuses.place_value') }} = 1,
            false
        ) as is_known_absent
    from members
    left join away on members.member_id = away.member_id
    inner join censuses on members.birth_date <= censuses.census_day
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
