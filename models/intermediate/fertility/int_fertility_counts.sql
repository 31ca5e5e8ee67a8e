with

exposure as (
    select * from {{ ref('int_exposure') }}
),

live_births as (
    select * from {{ ref('int_live_births') }}
),

years as (
    select * from {{ ref('int_fertility_years') }}
),

settings as (
    select * from {{ source('settings', 'fertility') }}
),

counts as (
    select
        history,
        year,
        age,
        women,
        days
    from exposure
    union all by name
    select
        history,
        year,
        age,
        births
    from live_births
    where left_out_because is null
),

in_samples as (
    select
        *,
        unnest([history, 'all_consistent']) as sample_name
    from counts
)

select
    in_samples.sample_name,
    years.opening_year,
    years.closing_year,
    in_samples.year,
    in_samples.age,
    cast(coalesce(sum(in_samples.births), 0) as bigint) as births,
    cast(coalesce(sum(in_samples.women), 0) as bigint) as women,
    cast(coalesce(sum(in_samples.days), 0) as bigint) as days
from in_samples
inner join years on in_samples.year = years.year
inner join settings on in_samples.age between settings.youngest_age and settings.oldest_age
group by all
