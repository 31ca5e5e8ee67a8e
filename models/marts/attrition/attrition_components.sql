with

components as (
    select * from {{ ref('int_attrition_components') }}
)

select
    census_year,
    sex,
    age_from,
    {%- for count in [
        'stock', 'births', 'immigrants', 'first_timers',
        'stock_exits', 'birth_exits', 'immigrant_exits', 'first_timer_exits'
    ] %}
        cast(sum({{ count }}) as bigint) as {{ count }},
    {%- endfor %}
    cast(sum(new_first_timers) as bigint) as new_first_timers
from components
group by all
