-- Where members become counts: under `all`, and again under each supplied attribute and cross.
{%- set measures = ['events'] + measures_of_change() %}
with

changes as (
    select * from {{ ref('int_follow_up_changes') }}
),

places as (
    select * from {{ ref('int_attribute_places') }}
),

counted as (
    select
        places.attribute_number,
        cast({{ whole_quotient('changes.profile', 'places.place_value') }} % places.base as integer)
            as digit,
        changes.sex_and_rules,
        changes.built_ins * cast(places.needs_built_ins as smallint) as built_ins,
        changes.year,
        changes.birth_year,
        changes.event_number,
        {%- for measure in measures %}
            cast(sum(changes.{{ measure }}) as bigint) as {{ measure }},
        {%- endfor %}
        changes.age
    from changes
    inner join places on changes.profile_number = places.profile_number
    group by all
)

select * from counted
where {{ measures | join(' != 0 or ') }} != 0
