with

structures as (
    select * from {{ ref('int_area_structures') }}
),

clusters as (
    select * from {{ ref('int_area_clusters') }}
),

settings as (
    select * from {{ source('settings', 'benchmark') }}
),

young as (
    select
        clusters.census_year,
        clusters.area_code,
        clusters.cluster,
        clusters.distance,
        sum(structures.men) as young_men,
        sum(structures.women) as young_women
    from clusters
    cross join settings
    left join structures
        on
            clusters.census_year = structures.census_year
            and clusters.area_code = structures.area_code
            and structures.age_from between settings.young_from_age and settings.young_to_age
    group by all
),

-- Half a person keeps the logarithm of an empty group finite.
logged as (
    select
        *,
        ln((young_men + 0.5) / (young_women + 0.5)) as log_ratio,
        1 / (young_men + 0.5) + 1 / (young_women + 0.5) as chance_variance
    from young
)

select
    *,
    cast(count(*) over peers as integer) as cluster_areas,
    median(log_ratio) over peers as cluster_log_ratio,
    log_ratio - median(log_ratio) over peers as log_gap,
    ln(greatest(distance, 1e-6) / greatest(median(distance) over peers, 1e-6)) as log_distance
from logged
window peers as (partition by census_year, cluster)
