with

cells as (
    select * from {{ ref('int_range_cells') }}
),

settings as (
    select * from {{ source('settings', 'benchmark') }}
),

errors as (
    select
        cells.*,
        settings.range_standard_errors * sqrt(cells.variance) as sampling_error,
        settings.non_sampling_allowance * cells.survey_migrants as non_sampling_error
    from cells
    cross join settings
    where cells.age_grouping != 'census_only' or cells.estimated is not null
),

bounded as (
    select
        *,
        rolled_forward - sampling_error - non_sampling_error as lower_bound,
        rolled_forward + sampling_error + non_sampling_error as upper_bound
    from errors
)

select
    cast(census_year as integer) as census_year,
    cast(base_year as integer) as base_year,
    sex, age_grouping, age_from, age_to, rolled_forward, is_on_census_day,
    sampling_error, non_sampling_error, lower_bound, upper_bound, counted, estimated,
    {{ percent_gap('estimated', 'rolled_forward') }} as percent_gap,
    {{ range_position('counted', 'lower_bound', 'upper_bound') }} as counted_position,
    {{ range_position('estimated', 'lower_bound', 'upper_bound') }} as estimated_position
from bounded
