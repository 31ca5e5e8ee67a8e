with

sex_ratios as (
    select * from {{ ref('sex_ratios') }}
),

sources as (
    select * from {{ ref('source_sex_ratios') }}
),

ranges as (
    select * from {{ ref('plausible_range') }}
),

settings as (
    select * from {{ source('settings', 'benchmark') }}
),

-- A signal is -1 where the census is too low, 1 where too high, 0 where it agrees.
range_signals as (
    select
        ranges.*,
        case
            when ranges.estimated_position is null then null
            when ranges.estimated_position = 'inside' then 0
            when abs(ranges.percent_gap) <= settings.negligible_gap then 0
            else sign(ranges.estimated - ranges.rolled_forward)
        end as signal
    from ranges
    cross join settings
    where ranges.age_grouping != 'all_ages'
)

select
    ratios.*,
    sources.natural_ratio,
    men.estimated as men,
    men.lower_bound as men_lower,
    men.upper_bound as men_upper,
    men.estimated_position as men_position,
    men.percent_gap as men_gap,
    men.signal as men_signal,
    women.estimated as women,
    women.lower_bound as women_lower,
    women.upper_bound as women_upper,
    women.estimated_position as women_position,
    women.percent_gap as women_gap,
    women.signal as women_signal,
    men.is_on_census_day,
    case
        when ratios.age_from >= settings.ls_evidence_below_age then null
        -- Without an interval, a gap from the study's own ratio may be no more than chance.
        when ratios.ls_ratio_source = 'study' and ratios.ls_ratio_lower is null then null
        when abs(ratios.estimated_ratio - ratios.ls_ratio) <= settings.negligible_gap then 0
        when ratios.estimated_ratio between ratios.ls_ratio_lower and ratios.ls_ratio_upper then 0
        else sign(ratios.estimated_ratio - ratios.ls_ratio)
    end as ls_signal
from sex_ratios as ratios
cross join settings
left join sources
    on
        sources.source = 'census_estimated'
        and ratios.census_year = sources.year
        and ratios.age_from = sources.age_from
        and ratios.age_to = sources.age_to
{% for people, sex in [('men', 'male'), ('women', 'female')] %}
    left join range_signals as {{ people }}
        on
            {{ people }}.sex = '{{ sex }}'
            and ratios.census_year = {{ people }}.census_year
            and ratios.age_from = {{ people }}.age_from
            and ratios.age_to is not distinct from {{ people }}.age_to
{% endfor %}
