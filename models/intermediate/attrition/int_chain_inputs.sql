with

components as (
    select * from {{ ref('int_attrition_components') }}
),

base_rates as (
    select * from {{ ref('int_base_rates') }}
),

-- The annex's p, q and u, and the part of each that does not last.
rates as (
    select
        sex,
        {%- for way_in in ['stock', 'immigrant', 'birth'] %}
            max(rate) filter (where way_in = '{{ way_in }}') as {{ way_in }}_rate,
            max(temporary_rate) filter (where way_in = '{{ way_in }}')
                as {{ way_in }}_temporary_rate,
        {%- endfor %}
        age_from
    from base_rates
    group by all
)

select
    components.*,
    rates.stock_rate,
    rates.immigrant_rate,
    rates.birth_rate,
    rates.stock_temporary_rate,
    rates.immigrant_temporary_rate,
    rates.birth_temporary_rate
from components
inner join rates on components.sex = rates.sex and components.age_from = rates.age_from
