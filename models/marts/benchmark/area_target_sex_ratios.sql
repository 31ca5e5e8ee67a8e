with

group_ratios as (
    select * from {{ ref('int_area_group_ratios') }}
),

sex_ratios as (
    select * from {{ ref('sex_ratios') }}
),

adjustment as (
    select * from {{ ref('national_adjustment') }}
),

national as (
    select
        sex_ratios.census_year,
        sex_ratios.age_from,
        sex_ratios.age_to,
        sex_ratios.estimated_ratio,
        coalesce(adjustment.target_ratio, sex_ratios.estimated_ratio) as target_ratio
    from sex_ratios
    left join adjustment
        on
            sex_ratios.census_year = adjustment.census_year
            and sex_ratios.age_from = adjustment.age_from
),

earlier as (
    select
        group_ratios.census_year,
        group_ratios.area_group,
        group_ratios.age_from,
        group_ratios.age_to,
        min(group_ratios.areas) as areas,
        avg(100 * group_ratios.men / group_ratios.women) as group_ratio,
        avg(national.estimated_ratio) as national_ratio
    from group_ratios
    inner join national
        on
            group_ratios.measured_in = national.census_year
            and group_ratios.age_from = national.age_from
    where group_ratios.measured_in < group_ratios.census_year and group_ratios.women > 0
    group by all
),

targets as (
    select
        latest.census_year,
        latest.area_group,
        latest.age_from,
        latest.age_to,
        latest.areas,
        earlier.areas as earlier_areas,
        latest.men,
        latest.women,
        100 * {{ ratio('latest.men', 'latest.women') }} as sex_ratio,
        earlier.group_ratio as earlier_ratio,
        earlier.group_ratio
        * {{ ratio('national.target_ratio', 'earlier.national_ratio') }} as target_ratio
    from group_ratios as latest
    inner join national
        on latest.census_year = national.census_year and latest.age_from = national.age_from
    left join earlier
        on
            latest.census_year = earlier.census_year
            and latest.area_group = earlier.area_group
            and latest.age_from = earlier.age_from
            and latest.age_to is not distinct from earlier.age_to
    where latest.measured_in = latest.census_year
)

select
    *,
    women * target_ratio / 100 - men as implied_undercount,
    100 - 100 * {{ ratio('sex_ratio', 'target_ratio') }} as percent_undercount
from targets
