with

components as (
    select * from {{ ref('int_attrition_components') }}
),

base_rates as (
    select * from {{ ref('int_base_rates') }}
),

-- The annex's p, q and u.
rates as (
    select
        sex,
        age_from,
        max(rate) filter (where way_in = 'stock') as stock_rate,
        max(rate) filter (where way_in = 'immigrant') as immigrant_rate,
        max(rate) filter (where way_in = 'birth') as birth_rate
    from base_rates
    group by all
)

select
    components.*,
    rates.stock_rate,
    rates.immigrant_rate,
    rates.birth_rate
from components
inner join rates on components.sex = rates.sex and components.age_from = rates.age_from
