with

changes as (
    select * from {{ ref('int_residence_changes') }}
),

years as (
    select * from {{ ref('int_fertility_years') }}
),

-- A change counts for what is left of its own year, and for all of the decade's later years.
in_years as (
    select
        changes.history,
        years.year,
        years.year - changes.birth_year as age_reached,
        changes.birth_month <= 6 as has_birthday_by_mid_year,
        case when years.year = changes.year then changes.women_by_mid_year else changes.women end
            as women,
        case
            when years.year = changes.year then changes.days_to_new_year
            else changes.women * {{ days_between(
                'make_date(years.year, 1, 1)', 'make_date(years.year + 1, 1, 1)'
            ) }}
        end as days,
        case
            when years.year = changes.year then changes.days_to_birthday
            else changes.days_into_birth_month + changes.women * {{ days_between(
                'make_date(years.year, 1, 1)', 'make_date(years.year, changes.birth_month, 1)'
            ) }}
        end as days_to_birthday
    from changes
    inner join years on changes.opening_year = years.opening_year and changes.year <= years.year
),

cohorts as (
    select
        history,
        year,
        age_reached,
        sum(case when has_birthday_by_mid_year then 0 else women end) as younger_women,
        sum(case when has_birthday_by_mid_year then women else 0 end) as older_women,
        sum(days_to_birthday) as younger_days,
        sum(days - days_to_birthday) as older_days
    from in_years
    group by history, year, age_reached
),

-- A birthday splits each year between two ages.
pieces as (
    select
        history,
        year,
        age_reached - 1 as age,
        younger_women as women,
        younger_days as days
    from cohorts
    union all
    select
        history,
        year,
        age_reached as age,
        older_women as women,
        older_days as days
    from cohorts
)

select
    history,
    year,
    cast(age as integer) as age,
    cast(sum(women) as bigint) as women,
    cast(sum(days) as bigint) as days
from pieces
where days > 0
group by history, year, age
