with

evidence as (
    select * from {{ ref('int_assumption_evidence') }}
),

settings as (
    select * from {{ source('settings', 'uncertainty') }}
),

gaps as (
    select
        evidence.assumption,
        evidence.census_year,
        evidence.sex,
        100 * (evidence.estimate - 1) as gap,
        100 * (evidence.lower_limit - 1) as gap_lower,
        100 * (evidence.upper_limit - 1) as gap_upper,
        if(evidence.sex is null, settings.sex_ratio_tolerance, settings.response_tolerance)
            as tolerance
    from evidence
    cross join settings
    where evidence.estimate is not null
)

-- The whole interval must lie beyond the tolerance, so that chance alone seldom raises a warning.
select
    *,
    gap_lower > tolerance
    or (gap_upper < -tolerance and assumption != 'response_is_possible') as is_failing
from gaps
