with

estimates as (
    select * from {{ ref('int_alternative_estimates') }}
),

targets as (
    select * from {{ source('raw', 'target_sex_ratios') }}
),

paired as (
    select
        census_year,
        age_from,
        age_to,
        max(counted) filter (where sex = 'male') as men_counted,
        max(counted) filter (where sex = 'female') as women_counted,
        max(estimated) filter (where sex = 'male') as men,
        max(estimated) filter (where sex = 'female') as women,
        max(alternative) filter (where sex = 'male') as men_alternative,
        max(alternative) filter (where sex = 'female') as women_alternative,
        -- Supplied ratios replace the study's for a whole census, so that the two are never mixed.
        census_year in (select targets.census_year from targets) as is_supplied
    from estimates
    group by census_year, age_from, age_to
)

select
    paired.census_year,
    paired.age_from,
    paired.age_to,
    paired.men,
    paired.women,
    paired.is_supplied,
    100 * {{ ratio('paired.men_counted', 'paired.women_counted') }} as counted_ratio,
    100 * {{ ratio('paired.men', 'paired.women') }} as estimated_ratio,
    case
        when paired.is_supplied then targets.sex_ratio
        else 100 * {{ ratio('paired.men_alternative', 'paired.women_alternative') }}
    end as ls_ratio,
    case
        when paired.is_supplied then paired.women * targets.sex_ratio / 100
        else paired.men_alternative
    end as men_alternative
from paired
left join targets
    on
        paired.census_year = targets.census_year
        and paired.age_from = targets.age_from
        and paired.age_to is not distinct from targets.age_to
