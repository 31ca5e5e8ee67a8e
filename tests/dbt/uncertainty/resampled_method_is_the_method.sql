with

published as (
    select
        ratios.census_year,
        ratios.age_from,
        ratios.ls_ratio,
        adjustment.men_added
    from {{ ref('sex_ratios') }} as ratios
    inner join {{ ref('national_adjustment') }} as adjustment
        on ratios.census_year = adjustment.census_year and ratios.age_from = adjustment.age_from
),

rerun as (
    select * from {{ ref('sensitivity') }}
    where scenario = 'as_set'
)

select
    published.census_year,
    published.age_from
from published
left join rerun
    on published.census_year = rerun.census_year and published.age_from = rerun.age_from
where
    (published.ls_ratio is null) != (rerun.ls_ratio is null)
    or (published.men_added is null) != (rerun.men_added is null)
    or abs(published.ls_ratio - rerun.ls_ratio) > 1e-6 * (1 + abs(published.ls_ratio))
    or abs(published.men_added - rerun.men_added) > 1e-6 * (1000 + abs(published.men_added))
