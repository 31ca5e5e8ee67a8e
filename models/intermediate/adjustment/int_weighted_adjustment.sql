with

ratios as (
    select * from {{ ref('int_sex_ratios') }}
),

weights as (
    select * from {{ ref('int_adjustment_weights') }}
),

targets as (
    select
        ratios.*,
        coalesce(weights.weight, 0) as weight,
        case
            when weights.weight > 0
                then
                    weights.weight * ratios.ls_ratio + (1 - weights.weight) * ratios.estimated_ratio
            else ratios.estimated_ratio
        end as target_ratio
    from ratios
    left join weights on ratios.age_from = weights.age_from
    qualify count(ratios.ls_ratio) over (partition by ratios.census_year) > 0
)

select
    census_year,
    age_from,
    age_to,
    weight,
    target_ratio,
    case when weight > 0 then women * target_ratio / 100 - men else 0 end as men_added
from targets
