with

registered_births as (
    select * from {{ source('raw', 'registered_births') }}
),

-- Official rates divide "Under 20" by women aged 15-19, and "40 and over" by women aged 40-44.
with_women_at_risk as (
    select
        year,
        births,
        age_from as mother_age_from,
        age_to as mother_age_to,
        case when age_from = 0 then least(15, age_to) else age_from end as age_from,
        coalesce(age_to, age_from + 4) as age_to
    from registered_births
)

select * from with_women_at_risk
