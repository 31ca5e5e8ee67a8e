with

scenarios as (
    select * from {{ ref('int_scenarios') }}
),

chosen as (
    select * from scenarios
    where is_as_set
),

-- The checks compare the two estimators on the chosen base decade.
designs as (
    select
        chosen.base_year,
        estimators.estimator
    from chosen
    cross join (values ('published'), ('found_again')) as estimators (estimator)
    union
    select
        base_year,
        estimator
    from scenarios
)

select
    designs.base_year,
    designs.estimator,
    designs.base_year = chosen.base_year as has_chosen_base,
    designs.base_year = chosen.base_year and designs.estimator = chosen.estimator as is_chosen
from designs
cross join chosen
where designs.base_year is not null
