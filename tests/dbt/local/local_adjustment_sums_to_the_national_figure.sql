with

national as (
    select
        census_year,
        {{ complete_sum('men_added') }} as men_added
    from {{ ref('consequential_adjustment') }}
    group by census_year
),

areas as (
    select
        census_year,
        {{ complete_sum('men_added') }} as census_day,
        {{ complete_sum('men_added_mid_year') }} as mid_year,
        sum(men_added_rounded) as rounded
    from {{ ref('local_adjustment') }}
    group by census_year
)

select national.census_year
from national
left join areas on national.census_year = areas.census_year
where
    areas.census_year is null
    or abs(areas.census_day - national.men_added) > 0.001
    or abs(areas.mid_year - national.men_added) > 0.001
    or abs(areas.rounded - national.men_added) > 0.501
