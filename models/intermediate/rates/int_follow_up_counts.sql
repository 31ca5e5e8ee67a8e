-- Where members become counts: under `all`, and again under each supplied attribute and cross.
-- A spell is one more person from its start and one fewer from its end, so that none need be split
-- year by year.
{#-
    Small whole numbers are much quicker to group and to sum, so each is cast to one. Their sums are
    doubles, which hold them exactly and are quicker to sum again than large whole numbers.
#}
{%- set member = 'profile_number, profile, sex_and_rules, built_ins, birth_date' %}
{%- set kind -%}
    places.attribute_number,
    cast({{ whole_quotient('profile', 'places.place_value') }} % places.base as integer) as digit,
    sex_and_rules,
    built_ins * cast(places.needs_built_ins as smallint) as built_ins,
    year,
    birth_year
{%- endset %}
with

pieces as (
    select * from {{ ref('int_follow_up_pieces') }}
),

places as (
    select * from {{ ref('int_attribute_places') }}
),

starts_and_ends as (
    select
        {{ member }},
        start_date as change_date,
        cast(1 as smallint) as people
    from pieces
    union all
    select
        {{ member }},
        end_date as change_date,
        cast(-1 as smallint) as people
    from pieces
    -- Most spells last until their decade ends, which leaves no year to change.
    where end_date < decade_ends
),

dated as (
    select
        *,
        cast(year(birth_date) as smallint) as birth_year,
        cast(month(birth_date) > 2 as smallint) as is_born_after_february,
        cast(month(birth_date) <= 6 as smallint) as is_born_by_june,
        cast(dayofyear({{ birthday_in('birth_date', 2001) }}) - 1 as smallint) as days_to_birthday,
        cast(year(change_date) as smallint) as year,
        cast(month(change_date) > 6 as smallint) as is_after_mid_year,
        cast(dayofyear(change_date) - 1 as smallint) as days_into_year
    from starts_and_ends
),

changes as (
    select
        *,
        people * is_born_by_june as born_by_june,
        people * is_born_after_february as born_after_february,
        people * days_to_birthday as days_before_birthday,
        people * is_after_mid_year as missed_mid_year,
        people * is_after_mid_year * is_born_by_june as missed_mid_year_born_by_june,
        people * days_into_year as days_missed,
        people * least(
            days_into_year,
            days_to_birthday
            + is_born_after_february * cast(year % if(year % 100 = 0, 400, 4) = 0 as smallint)
        ) as days_missed_before_birthday
    from dated
),

exits_and_deliveries as (
    select
        {{ member }},
        end_date as event_date,
        if(ended_by = 'D', {{ number_of('death') }}, {{ number_of('embarkation') }})
            as event_number,
        1 as events,
        null as mother_age
    from pieces
    where ended_by is not null
    union all
    select
        {{ member }},
        delivery_date as event_date,
        {{ number_of('live_birth') }} as event_number,
        births as events,
        mother_age
    from pieces
    where delivery_date is not null
),

events as (
    select
        {{ member }},
        cast(year(birth_date) as smallint) as birth_year,
        cast(year(event_date) as smallint) as year,
        cast(event_number as smallint) as event_number,
        cast(coalesce(mother_age, {{ age_on('birth_date', 'event_date') }}) as smallint) as age,
        cast(events as smallint) as events
    from exits_and_deliveries
)

select
    {{ kind }},
    cast(null as smallint) as event_number,
    cast(null as smallint) as age,
    {%- for measure in measures_of_change() %}
        cast(sum(changes.{{ measure }}) as double) as {{ measure }},
    {%- endfor %}
    cast(null as double) as events
from changes
inner join places on changes.profile_number = places.profile_number
group by all

union all

select
    {{ kind }},
    events.event_number,
    events.age,
    {%- for measure in measures_of_change() %}
        null as {{ measure }},
    {%- endfor %}
    cast(sum(events.events) as double) as events
from events
inner join places on events.profile_number = places.profile_number
group by all
