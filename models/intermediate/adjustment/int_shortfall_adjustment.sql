with

ratios as (
    select * from {{ ref('int_sex_ratios') }}
),

settings as (
    select * from {{ source('settings', 'adjustment') }}
),

control_totals as (
    select * from {{ source('settings', 'adjustment_control_totals') }}
),

shortfalls as (
    select
        ratios.*,
        ratios.men_alternative - ratios.men as shortfall,
        ratios.age_from between settings.shortfall_from_age and settings.shortfall_to_age
            as is_adjusted,
        -- Older groups share one pool, and so take their mean.
        least(ratios.age_from, settings.shortfall_averaged_from_age) as pool
    from ratios
    cross join settings
    qualify count(ratios.ls_ratio) over (partition by ratios.census_year) > 0
),

averaged as (
    select
        *,
        case
            when not is_adjusted then 0
            when count(shortfall) over pooled = count(*) over pooled then avg(shortfall) over pooled
        end as men_short
    from shortfalls
    window pooled as (partition by census_year, is_adjusted, pool)
),

scales as (
    select
        averaged.census_year,
        case
            when control_totals.men_added is null then 1
            else {{ ratio('control_totals.men_added', complete_sum('averaged.men_short')) }}
        end as scale
    from averaged
    left join control_totals on averaged.census_year = control_totals.census_year
    group by averaged.census_year, control_totals.men_added
),

scaled as (
    select
        averaged.*,
        case when averaged.is_adjusted then averaged.men_short * scales.scale else 0 end
            as men_added
    from averaged
    inner join scales on averaged.census_year = scales.census_year
)

select
    census_year,
    age_from,
    age_to,
    cast(is_adjusted as double) as weight,
    100 * {{ ratio('men + men_added', 'women') }} as target_ratio,
    men_added
from scaled
