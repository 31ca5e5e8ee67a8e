with

deaths as (
    select * from {{ source('raw', 'deaths') }}
),

coverage as (
    select * from {{ ref('stg_benchmark_coverage') }}
),

bands as (
    select
        year,
        sex,
        age_from,
        age_to,
        sum(deaths) as deaths,
        count(*) as areas
    from deaths
    -- An open group below 100 hides too many cohorts to share out.
    where age_to is not null or age_from >= 100
    group by all
),

single_ages as (
    select
        *,
        {{ each_whole_number('age_from', 'coalesce(age_to, greatest(age_from, 110))') }} as age
    from bands
),

-- A closed band is shared evenly. In an open one, deaths halve with each year of age.
shared as (
    select
        *,
        if(age_to is null, power(0.5, age - age_from), 1) as weight,
        sum(weight) over (partition by year, sex, age_from, age_to) as band_weight
    from single_ages
)

select
    shared.year,
    shared.sex,
    cast(least(shared.age, 110) as integer) as age,
    sum(shared.deaths * shared.weight / shared.band_weight) as deaths
from shared
inner join coverage on shared.year = coverage.year and shared.sex = coverage.sex
where coverage.input_table = 'deaths' and coverage.is_whole
group by shared.year, shared.sex, least(shared.age, 110), coverage.areas
having sum(shared.areas) >= coverage.areas
