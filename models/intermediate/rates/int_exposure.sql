-- Time at risk and events on the Lexis diagram, for every group of members and rule of follow-up.
-- Every rate of the study is a sum of these cells.
with

counts as (
    select * from {{ ref('int_follow_up_counts') }}
),

places as (
    select * from {{ ref('int_attribute_places') }}
),

attribute_values as (
    select * from {{ ref('int_attribute_values') }}
),

rate_years as (
    select * from {{ ref('int_rate_years') }}
    where period = 'year'
),

crosses as (
    select * from {{ source('settings', 'rates_crosses') }}
),

built_in (attribute) as (
    values ('born_abroad'), ('trajectory_type'), ('births_so_far')
),

-- A built-in attribute is a column of everyone's counts, or of those of the one it is crossed with.
breakdowns as (
    select
        attribute as name,
        attribute as counted_under,
        attribute as one,
        cast(null as varchar) as other
    from places
    union all
    select
        attribute as name,
        'all' as counted_under,
        attribute as one,
        null as other
    from built_in
    union all
    select
        crosses.one || ' x ' || crosses.other as name,
        case
            when one.attribute is null then crosses.one
            when other.attribute is null then crosses.other
            else 'all'
        end as counted_under,
        crosses.one,
        crosses.other
    from crosses
    left join built_in as one on crosses.one = one.attribute
    left join built_in as other on crosses.other = other.attribute
    where one.attribute is not null or other.attribute is not null
),

kinds as (
    select distinct
        attribute_number,
        digit,
        sex_and_rules,
        built_ins
    from counts
),

kinds_of_member as (
    select
        kinds.*,
        places.attribute,
        if(places.one is null, 'all', concat_ws(' x ', one.value, other.value)) as value,
        {{ kind_from_digits() }}
    from kinds
    inner join places on kinds.attribute_number = places.attribute_number
    left join attribute_values as one
        on places.one = one.attribute and kinds.digit % places.values_of_one = one.value_number
    left join attribute_values as other
        on
            places.other = other.attribute
            and kinds.digit // places.values_of_one = other.value_number
),

memberships as (
    select
        kinds.*,
        breakdowns.name,
        concat_ws(
            ' x ',
            {{ value_of('breakdowns.one') }},
            case when breakdowns.other is not null then {{ value_of('breakdowns.other') }} end
        ) as label,
        coalesce('births_so_far' in (breakdowns.one, breakdowns.other), false) as needs_births,
        unnest([
            if(kinds.in_consistent, 'consistent', null),
            if(kinds.in_until_exit, 'until_exit', null),
            if(kinds.in_until_lost, 'until_lost', null)
        ]) as follow_up
    from kinds_of_member as kinds
    inner join breakdowns on kinds.attribute = breakdowns.counted_under
),

numbered as (
    select
        *,
        cast(dense_rank() over (order by follow_up, name, label, sex) as integer) as group_number
    from memberships
    where follow_up is not null
),

counts_by_group as (
    select
        numbered.group_number,
        counts.* replace (
            cast(counts.year as integer) as year, cast(counts.birth_year as integer) as birth_year
        )
    from counts
    inner join numbered
        on
            counts.attribute_number = numbered.attribute_number
            and counts.digit = numbered.digit
            and counts.sex_and_rules = numbered.sex_and_rules
            and counts.built_ins = numbered.built_ins
),

changes as (
    select
        group_number,
        {%- for measure in measures_of_change() %}
            sum({{ measure }}) as {{ measure }},
        {%- endfor %}
        year,
        birth_year
    from counts_by_group
    where event_number is null
    group by all
),

years as (
    select
        opening_year,
        year,
        cast(dayofyear(make_date(year, 12, 31)) as integer) as days_in_year,
        bool_or(event = 'live_birth') as has_births
    from rate_years
    group by opening_year, year
),

years_reached as (
    select
        year,
        days_in_year,
        {{ each_whole_number('opening_year', 'year') }} as change_year,
        cast(change_year = year as integer) as is_own
    from years
),

-- A change counts for its own year, less what it missed, and for all of the decade's later years.
cohorts as (
    select
        changes.group_number,
        years.year,
        changes.birth_year,
        sum(changes.people - years.is_own * changes.missed_mid_year) as people,
        sum(changes.born_by_june - years.is_own * changes.missed_mid_year_born_by_june)
            as people_after_birthday,
        sum(changes.people * years.days_in_year - years.is_own * changes.days_missed) as days,
        sum(
            changes.days_before_birthday
            + changes.born_after_february * (years.days_in_year - 365)
            - years.is_own * changes.days_missed_before_birthday
        ) as days_before_birthday
    from changes
    inner join years_reached as years on changes.year = years.change_year
    group by changes.group_number, years.year, changes.birth_year
),

-- A birthday splits each cohort's year between two ages.
pieces as (
    select
        group_number,
        year,
        birth_year,
        unnest([year - birth_year - 1, year - birth_year]) as age,
        unnest([people - people_after_birthday, people_after_birthday]) as people,
        unnest([days_before_birthday, days - days_before_birthday]) as days
    from cohorts
    union all by name
    select
        group_number,
        year,
        birth_year,
        age,
        if(event_number = {{ number_of('live_birth') }}, events, 0) as live_births,
        if(event_number = {{ number_of('death') }}, events, 0) as deaths,
        if(event_number = {{ number_of('embarkation') }}, events, 0) as embarkations
    from counts_by_group
    where event_number is not null
),

cells as (
    select
        group_number,
        year,
        birth_year,
        age,
        cast(coalesce(sum(people), 0) as bigint) as people,
        cast(coalesce(sum(days), 0) as bigint) as days,
        cast(coalesce(sum(live_births), 0) as bigint) as live_births,
        cast(coalesce(sum(deaths), 0) as bigint) as deaths,
        cast(coalesce(sum(embarkations), 0) as bigint) as embarkations
    from pieces
    where days is distinct from 0
    group by group_number, year, birth_year, age
),

names as (
    select distinct
        group_number,
        follow_up,
        name,
        label,
        sex,
        needs_births
    from numbered
)

select
    cast(names.follow_up as varchar) as follow_up,
    names.name as attribute,
    -- Where live births are not recorded, nobody's number of them is known.
    if(names.needs_births and not years.has_births, 'unknown', names.label) as value,
    names.sex,
    cells.year,
    cells.birth_year,
    cells.age,
    cells.people,
    cells.days,
    cells.live_births,
    cells.deaths,
    cells.embarkations
from cells
inner join names on cells.group_number = names.group_number
inner join years on cells.year = years.year
