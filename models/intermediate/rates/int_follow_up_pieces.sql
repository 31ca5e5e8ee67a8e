-- Each spell, cut wherever a supplied attribute changes.
with

spells as (
    select
        *,
        {{ kind_as_digits() }}
    from {{ ref('int_follow_up_spells') }}
),

profiles as (
    select * from {{ ref('int_attribute_profiles') }}
),

profile_numbers as (
    select distinct profile_number from {{ ref('int_attribute_places') }}
)

select
    profile_numbers.profile_number,
    coalesce(profiles.profile, 0) as profile,
    spells.sex_and_rules,
    spells.built_ins,
    spells.birth_date,
    spells.decade_ends,
    {{ spell_within('spells', 'profiles') }},
    case
        when spells.delivery_date < profiles.from_date then null
        when spells.delivery_date >= profiles.until_date then null
        else spells.delivery_date
    end as delivery_date,
    spells.births,
    spells.mother_age
from spells
cross join profile_numbers
left join profiles
    on
        spells.member_id = profiles.member_id
        and profile_numbers.profile_number = profiles.profile_number
        and {{ spell_meets('spells', 'profiles') }}
