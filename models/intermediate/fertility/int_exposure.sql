with

spells as (
    select * from {{ ref('int_residence_spells') }}
),

years as (
    select * from {{ ref('int_fertility_years') }}
),

-- Most women are resident for a whole decade, so most spells are shared.
spell_counts as (
    select
        history,
        opening_year,
        birth_date,
        start_date,
        end_date,
        count(*) as spells
    from spells
    group by all
),

spell_years as (
    select
        spell_counts.history,
        spell_counts.spells,
        years.year,
        years.year - year(spell_counts.birth_date) as age_reached,
        greatest(spell_counts.start_date, make_date(years.year, 1, 1)) as start_date,
        least(spell_counts.end_date, make_date(years.year + 1, 1, 1)) as end_date,
        {{ birthday_in('spell_counts.birth_date', 'years.year') }} as birthday
    from spell_counts
    inner join years on spell_counts.opening_year = years.opening_year
),

-- A birthday splits each year between two ages.
pieces as (
    select
        history,
        spells,
        year,
        age_reached - 1 as age,
        start_date,
        least(end_date, birthday) as end_date
    from spell_years
    union all
    select
        history,
        spells,
        year,
        age_reached as age,
        greatest(start_date, birthday) as start_date,
        end_date
    from spell_years
)

select
    history,
    year,
    cast(age as integer) as age,
    cast(sum(
        case
            when start_date <= make_date(year, 6, 30) and end_date > make_date(year, 6, 30)
                then spells
            else 0
        end
    ) as bigint) as women,
    cast(sum(spells * {{ days_between('start_date', 'end_date') }}) as bigint) as days
from pieces
where start_date < end_date
group by history, year, age
