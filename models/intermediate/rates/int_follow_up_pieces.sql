-- A spell is one more person from its start and one fewer from its end, so that none need be split
-- year by year. Its exit and its live births are counted with it.
{#- Small whole numbers are much quicker to group and to sum, so each is cast to one. #}
with

spells as (
    select
        *,
        {{ kind_as_digits() }},
        cast(year(birth_date) as smallint) as birth_year,
        cast(month(birth_date) > 2 as smallint) as born_after_february,
        cast(month(birth_date) <= 6 as smallint) as born_by_june,
        cast(dayofyear({{ birthday_in('birth_date', 2001) }}) - 1 as smallint)
            as days_before_birthday
    from {{ ref('int_follow_up_spells') }}
),

profiles as (
    select * from {{ ref('int_attribute_profiles') }}
),

profile_numbers as (
    select distinct profile_number from {{ ref('int_attribute_places') }}
),

-- A spell is cut wherever a supplied attribute changes.
pieces as (
    select
        profile_numbers.profile_number,
        coalesce(profiles.profile, 0) as profile,
        {%- for column in [
            'sex_and_rules', 'built_ins', 'birth_date', 'birth_year', 'born_after_february',
            'born_by_june', 'days_before_birthday', 'decade_ends', 'births', 'mother_age',
        ] %}
            spells.{{ column }},
        {%- endfor %}
        {{ spell_within('spells', 'profiles') }},
        case
            when spells.delivery_date < profiles.from_date then null
            when spells.delivery_date >= profiles.until_date then null
            else spells.delivery_date
        end as delivery_date
    from spells
    cross join profile_numbers
    left join profiles
        on
            spells.member_id = profiles.member_id
            and profile_numbers.profile_number = profiles.profile_number
            and {{ spell_meets('spells', 'profiles') }}
),

-- A piece's start, its end, and a delivery within it.
moments (people) as (
    values (1), (-1), (0)
),

changes as (
    select
        pieces.*,
        cast(moments.people as smallint) as people,
        case moments.people
            when 1 then pieces.start_date
            when -1 then pieces.end_date
            else pieces.delivery_date
        end as change_date,
        case
            when moments.people = 1 then 0
            when moments.people = 0 then {{ number_of('live_birth') }}
            when pieces.ended_by = 'D' then {{ number_of('death') }}
            when pieces.ended_by = 'E' then {{ number_of('embarkation') }}
            else 0
        end as event_number
    from pieces
    inner join moments
        on
            moments.people = 1
            -- Most spells last until their decade ends, which leaves no year to change.
            or (moments.people = -1 and pieces.end_date < pieces.decade_ends)
            or (moments.people = 0 and pieces.delivery_date is not null)
),

dated as (
    select
        *,
        cast(year(change_date) as smallint) as year,
        cast(month(change_date) > 6 as smallint) as after_mid_year,
        cast(dayofyear(change_date) - 1 as smallint) as days_into_year
    from changes
)

select
    profile_number,
    profile,
    sex_and_rules,
    built_ins,
    year,
    birth_year,
    cast(event_number as smallint) as event_number,
    cast(
        case
            when event_number = 0 then 0
            when people = 0 and mother_age is not null then mother_age
            else {{ age_on('birth_date', 'change_date') }}
        end as smallint
    ) as age,
    cast(case when event_number = 0 then 0 when people = 0 then births else 1 end as smallint)
        as events,
    people,
    people * born_by_june as born_by_june,
    people * born_after_february as born_after_february,
    people * days_before_birthday as days_before_birthday,
    people * after_mid_year as missed_mid_year,
    people * after_mid_year * born_by_june as missed_mid_year_born_by_june,
    people * days_into_year as days_missed,
    people * least(
        days_into_year,
        days_before_birthday
        + born_after_february * cast(year % if(year % 100 = 0, 400, 4) = 0 as smallint)
    ) as days_missed_before_birthday
from dated
