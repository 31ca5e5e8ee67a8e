-- Each supplied attribute, and each cross of two of them, is one digit of a number: the member's
-- profile. A single join then gives a spell all of its groups.
{#- A profile holds 63 bits. Another is begun after half of them, to leave room for any digit. #}
{%- set bits_in_profile = 32 %}
with

supplied as (
    select distinct
        attribute,
        value_count
    from {{ ref('int_attribute_values') }}
),

crosses as (
    select * from {{ source('settings', 'rates_crosses') }}
),

-- The built-in attributes are on the spells, so those crosses are made from the counts.
awaiting_a_cross as (
    select distinct coalesce(one.attribute, other.attribute) as attribute
    from crosses
    left join supplied as one on crosses.one = one.attribute
    left join supplied as other on crosses.other = other.attribute
    where one.attribute is null or other.attribute is null
),

digits as (
    select
        'all' as attribute,
        cast(null as string) as one,
        cast(null as string) as other,
        1 as values_of_one,
        0 as bits,
        true as needs_built_ins
    union all
    select
        supplied.attribute,
        supplied.attribute as one,
        null as other,
        supplied.value_count as values_of_one,
        cast(ceil(log2(supplied.value_count)) as integer) as bits,
        awaiting_a_cross.attribute is not null as needs_built_ins
    from supplied
    left join awaiting_a_cross on supplied.attribute = awaiting_a_cross.attribute
    union all
    select
        concat(crosses.one, ' x ', crosses.other) as attribute,
        crosses.one,
        crosses.other,
        one.value_count as values_of_one,
        cast(ceil(log2(one.value_count * other.value_count)) as integer) as bits,
        false as needs_built_ins
    from crosses
    inner join supplied as one on crosses.one = one.attribute
    inner join supplied as other on crosses.other = other.attribute
),

in_turn as (
    select
        *,
        cast(row_number() over by_name as integer) as attribute_number,
        cast(sum(bits) over by_name as integer) - bits as bits_before
    from digits
    window by_name as (order by one is not null, attribute)
)

select
    attribute_number,
    attribute,
    one,
    other,
    values_of_one,
    needs_built_ins,
    cast({{ whole_quotient('bits_before', bits_in_profile) }} as integer) as profile_number,
    cast(power(2, bits_before % {{ bits_in_profile }}) as bigint) as place_value,
    cast(power(2, bits) as bigint) as base
from in_turn
