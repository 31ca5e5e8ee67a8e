with

births as (
    select * from {{ ref('stg_birth_date_limits') }}
),

live_births as (
    select * from {{ ref('stg_live_birth_limits') }}
),

ages as (
    select
        member_id,
        {{ born_by('earliest', 'age + 1') }} + 1 as earliest,
        {{ born_by('latest', 'age') }} as latest
    from live_births
    where age is not null
),

-- An age that fits no day of the period is a fault in the data, and must not undo the others.
from_ages as (
    select
        ages.member_id,
        max(ages.earliest) as earliest,
        min(ages.latest) as latest
    from ages
    inner join births on ages.member_id = births.member_id
    where ages.earliest <= births.latest and ages.latest >= births.earliest
    group by ages.member_id
),

limited as (
    select
        births.member_id,
        births.sex,
        births.born_abroad,
        births.birth_date_precision,
        {{ narrowed('births.earliest', 'births.latest', 'from_ages.earliest', 'from_ages.latest') }}
    from births
    left join from_ages on births.member_id = from_ages.member_id
)

select
    member_id,
    sex,
    born_abroad,
    birth_date_precision,
    {{ day_at_fraction('earliest', 'latest', hashed_fraction(['member_id'])) }} as birth_date
from limited
