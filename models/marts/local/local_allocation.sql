with

weights as (
    select * from {{ ref('int_area_weights') }}
),

national as (
    select * from {{ ref('consequential_adjustment') }}
),

shared as (
    select
        *,
        {{ ratio('weight', 'sum(weight) over (partition by census_year, age_from)') }} as share
    from weights
)

select
    shared.census_year,
    shared.area_code,
    shared.age_from,
    shared.age_to,
    shared.allocation,
    shared.men,
    shared.share,
    if(national.national_men_added = 0, 0, shared.share * national.national_men_added)
        as men_before_reduction,
    if(national.men_added = 0, 0, shared.share * national.men_added) as men_added
from shared
inner join national
    on shared.census_year = national.census_year and shared.age_from = national.age_from
