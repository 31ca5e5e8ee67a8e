with

gaps as (
    select * from {{ ref('int_area_gaps') }}
),

settings as (
    select * from {{ source('settings', 'benchmark') }}
),

-- 1.4826 times the median deviation is a standard deviation that outliers cannot widen.
spreads as (
    select
        gaps.*,
        settings.misfit_threshold,
        gaps.cluster_areas >= settings.smallest_cluster as has_peers,
        1.4826 * median(abs(gaps.log_gap)) over peers as cluster_spread,
        greatest(
            1.4826 * median(abs(gaps.log_gap)) over nation, settings.least_area_spread
        ) as national_spread,
        greatest(1.4826 * median(abs(gaps.log_distance)) over nation, 0.35) as distance_spread
    from gaps
    cross join settings
    window
        peers as (partition by gaps.census_year, gaps.cluster),
        nation as (partition by gaps.census_year)
),

scored as (
    select
        *,
        case
            when has_peers
                then log_gap / sqrt(
                    power(greatest(cluster_spread, national_spread), 2) + chance_variance
                )
        end as sex_ratio_score,
        case when has_peers then log_distance / distance_spread end as structure_score
    from spreads
)

select
    cast(census_year as integer) as census_year,
    cast(area_code as varchar) as area_code,
    cast(cluster as integer) as cluster,
    cluster_areas, young_men, young_women,
    100 * {{ ratio('young_men', 'young_women') }} as sex_ratio,
    100 * exp(cluster_log_ratio) as cluster_ratio,
    young_women * exp(cluster_log_ratio) - young_men as men_short,
    sex_ratio_score, structure_score,
    case
        when not has_peers then 'too_few_areas'
        when sex_ratio_score < -misfit_threshold then 'too_few_young_men'
        when sex_ratio_score > misfit_threshold then 'too_many_young_men'
        when structure_score > misfit_threshold then 'unusual_age_structure'
        else 'fits'
    end as finding
from scored
