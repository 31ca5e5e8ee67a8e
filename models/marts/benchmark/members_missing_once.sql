with

presence as (
    select * from {{ ref('int_census_presence') }}
),

censuses as (
    select * from {{ ref('stg_censuses') }}
),

age_groups as (
    select * from {{ ref('stg_age_groups') }}
),

in_threes as (
    select
        presence.*,
        earliest.census_year as first_census,
        latest.census_year as last_census,
        {{ age_group('presence.age') }} as age_from,
        {{ digit('presence.found_digits', 'censuses.place_value') }} as found_here,
        {{ digit('presence.found_digits', 'earliest.place_value') }}
        + {{ digit('presence.found_digits', '(10 * earliest.place_value)') }}
        + {{ digit('presence.found_digits', 'latest.place_value') }} as times_found
    from presence
    inner join censuses on presence.census_year = censuses.census_year
    inner join censuses as earliest
        on censuses.census_number - earliest.census_number between 0 and 2
    inner join censuses as latest on earliest.census_number + 2 = latest.census_number
),

counted as (
    select
        in_threes.first_census, in_threes.last_census, in_threes.census_year, in_threes.sex,
        age_groups.age_from, age_groups.age_to, in_threes.born_abroad,
        {{ members_where('found_here = 1 or not is_known_absent') }} as members,
        {{ members_where('found_here = 0 and not is_known_absent') }} as missing,
        {{ members_where('found_here = 0 and is_known_absent') }} as known_absent
    from in_threes
    inner join age_groups on in_threes.age_from = age_groups.age_from
    where in_threes.times_found - in_threes.found_here = 2
    group by all
)

select *, 100 * {{ ratio('missing', 'members') }} as percent_missing
from counted
