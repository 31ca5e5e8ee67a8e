with

cells as (
    select * from {{ ref('int_fertility_cells') }}
    where age_width = 1
),

totals as (
    select * from {{ ref('int_total_fertility') }}
),

pairs (sample_name, compared_with) as (
    values
    ('continuous', 'all_consistent'),
    ('non_continuous', 'all_consistent'),
    ('non_continuous', 'continuous')
),

compared as (
    select
        pairs.*,
        one.period,
        one.year_from,
        one.year_to,
        one.tfr,
        other.tfr as compared_tfr
    from pairs
    inner join totals as one on pairs.sample_name = one.sample_name
    inner join totals as other
        on
            pairs.compared_with = other.sample_name
            and one.period = other.period
            and one.year_from = other.year_from
),

-- Only the two parts' births are independent. A birth in either adds 1 / women to each TFR whose
-- sample holds it, and so to both sides when one of them is all_consistent.
weighted as (
    select
        compared.*,
        part.sample_name as part_name,
        part.age_from,
        part.births,
        if(part.sample_name = compared.sample_name, {{ ratio(1, 'part.women') }}, 0)
        - case compared.compared_with
            when 'all_consistent' then {{ ratio(1, 'whole.women') }}
            when part.sample_name then {{ ratio(1, 'part.women') }}
            else 0
        end as weight
    from compared
    inner join cells as part
        on compared.period = part.period and compared.year_from = part.year_from
    inner join cells as whole
        on
            part.period = whole.period
            and part.year_from = whole.year_from
            and part.age_from = whole.age_from
    where part.sample_name != 'all_consistent' and whole.sample_name = 'all_consistent'
)

-- The sample's own births have positive weights, and the other part's have negative ones.
select
    * exclude (part_name, age_from, births, weight),
    {%- for side, weight in [('rise', 'greatest(weight, 0)'), ('fall', 'greatest(-weight, 0)')] %}
        sum(births * {{ weight }} order by part_name, age_from) as {{ side }},
        sum(births * power({{ weight }}, 2) order by part_name, age_from) as {{ side }}_variance,
    {%- endfor %}
    greatest(max(weight), 0) as rise_weight,
    greatest(max(-weight), 0) as fall_weight
from weighted
group by all
