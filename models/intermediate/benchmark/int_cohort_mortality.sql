with

deaths as (
    select * from {{ ref('stg_national_deaths') }}
),

life_tables as (
    select * from {{ source('raw', 'life_tables') }}
),

settings as (
    select * from {{ source('settings', 'benchmark') }}
),

probabilities as (
    select
        year,
        sex,
        age_from as age,
        death_probability
    from life_tables
    where age_from = age_to
),

-- Those who die at one age in one year were born in two years. This is the later-born's share.
by_age as (
    select
        coalesce(deaths.year, probabilities.year) as year,
        coalesce(deaths.sex, probabilities.sex) as sex,
        coalesce(deaths.age, probabilities.age) as age,
        deaths.deaths,
        probabilities.death_probability,
        if(
            coalesce(deaths.age, probabilities.age) = 0, settings.infant_deaths_in_birth_year, 0.5
        ) as share
    from deaths
    full outer join probabilities
        on
            deaths.year = probabilities.year
            and deaths.sex = probabilities.sex
            and deaths.age = probabilities.age
    cross join settings
)

select
    reached.year,
    reached.sex,
    cast(reached.year - reached.age as integer) as birth_year,
    reached.share * reached.deaths
    + if(reached.age = 0, 0, (1 - younger.share) * younger.deaths) as deaths,
    (1 - reached.share * reached.death_probability) * if(
        reached.age = 0,
        1,
        {{ ratio(
            '1 - younger.death_probability', '1 - younger.share * younger.death_probability'
        ) }}
    ) as survival
from by_age as reached
left join by_age as younger
    on reached.year = younger.year and reached.sex = younger.sex and reached.age - 1 = younger.age
