with

changes as (
    select * from {{ ref('int_changes') }}
),

totals as (
    select * from {{ ref('stg_component_totals') }}
),

by_age as (
    select
        area_code,
        year,
        period,
        sum(births) as births,
        sum(deaths) as deaths,
        sum(internal) as internal,
        sum(international) as international,
        sum(coalesce(other, special)) as other
    from changes
    where period = 'year'
    group by area_code, year, period
)

-- Each component is taken once: from the totals if they have it, and otherwise by age.
select
    coalesce(totals.area_code, by_age.area_code) as area_code,
    coalesce(totals.year, by_age.year) as year,
    coalesce(totals.period, by_age.period) as period,
    totals.opening,
    totals.closing,
    coalesce(totals.births, by_age.births) as births,
    coalesce(totals.deaths, by_age.deaths) as deaths,
    coalesce(totals.internal, by_age.internal) as internal,
    coalesce(totals.international, by_age.international) as international,
    coalesce(totals.other, by_age.other) as other,
    (totals.internal is not null and not totals.has_internal)
    or (totals.international is not null and not totals.has_international) as lacks_a_direction,
    coalesce(totals.net_disagrees, false) as net_disagrees
from totals
full outer join by_age
    on
        totals.area_code = by_age.area_code
        and totals.year = by_age.year
        and totals.period = by_age.period
