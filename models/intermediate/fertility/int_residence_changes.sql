with

spells as (
    select * from {{ ref('int_residence_spells') }}
),

years as (
    select * from {{ ref('int_fertility_years') }}
),

-- A spell is one more woman from its start onwards, and one fewer from its end onwards.
changes as (
    select
        history,
        opening_year,
        birth_date,
        start_date as change_date,
        count(*) as women
    from spells
    group by history, opening_year, birth_date, start_date
    union all
    -- Most spells last until their decade ends, which leaves no year to change.
    select
        spells.history,
        spells.opening_year,
        spells.birth_date,
        spells.end_date as change_date,
        -1 as women
    from spells
    inner join years
        on spells.opening_year = years.opening_year and year(spells.end_date) = years.year
),

dated as (
    select
        *,
        year(change_date) as year,
        year(birth_date) as birth_year,
        month(birth_date) as birth_month,
        day(birth_date) - 1 as days_into_birth_month
    from changes
)

select
    history,
    opening_year,
    year,
    birth_year,
    birth_month,
    cast(sum(women) as bigint) as women,
    cast(sum(case when month(change_date) <= 6 then women else 0 end) as bigint)
        as women_by_mid_year,
    cast(sum(women * days_into_birth_month) as bigint) as days_into_birth_month,
    cast(sum(women * {{ days_between('change_date', 'make_date(year + 1, 1, 1)') }}) as bigint)
        as days_to_new_year,
    cast(sum(women * greatest(
        {{ days_between('change_date', 'make_date(year, birth_month, 1)') }}
        + days_into_birth_month,
        0
    )) as bigint) as days_to_birthday
from dated
group by history, opening_year, year, birth_year, birth_month
