with

national as (
    select * from {{ ref('consequential_adjustment') }}
),

census as (
    select * from {{ ref('stg_census_ages') }}
),

shares as (
    select * from {{ source('raw', 'area_shares') }}
),

scores as (
    select * from {{ ref('int_area_scores') }}
),

settings as (
    select * from {{ source('settings', 'local') }}
),

area_groups as (
    select
        national.census_year,
        national.age_from,
        national.age_to,
        census.area_code,
        case
            when settings.allocation != 'auto' then settings.allocation
            when national.census_year in (select shares.census_year from shares) then 'shares'
            when national.census_year in (select scores.census_year from scores) then 'factors'
            else 'population'
        end as allocation,
        sum(
            if(
                census.sex = 'male'
                and census.age between national.age_from and coalesce(national.age_to, 999),
                census.estimated,
                0
            )
        ) as men
    from national
    inner join census on national.census_year = census.census_year
    cross join settings
    group by all
)

select
    area_groups.*,
    case area_groups.allocation
        when 'shares' then coalesce(shares.share, 0)
        when 'factors' then if(scores.is_chosen, scores.score * area_groups.men, 0)
        else area_groups.men
    end as weight
from area_groups
left join shares
    on
        area_groups.census_year = shares.census_year
        and area_groups.area_code = shares.area_code
        and area_groups.age_from between shares.age_from and coalesce(shares.age_to, 999)
left join scores
    on area_groups.census_year = scores.census_year and area_groups.area_code = scores.area_code
