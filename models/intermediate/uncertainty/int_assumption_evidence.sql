with

bootstrap as (
    select * from {{ ref('int_bootstrap') }}
),

intervals as (
    select * from {{ ref('int_intervals') }}
),

censuses as (
    select * from {{ ref('int_chain_censuses') }}
),

adults as (
    select
        census_year,
        {{ ratio(complete_sum('men_counted'), 'sum(men)') }} as male_response,
        {{ ratio(complete_sum('women_counted'), 'sum(women)') }} as female_response
    from {{ ref('int_census_pairs') }}
    where age_from between 20 and 45
    group by census_year
),

-- Each figure is 1 if its assumption holds, except that a response rate may be anything less.
from_the_study as (
    select
        'losses_are_permanent' as assumption,
        *
    from intervals
    where measure = 'estimator_gap'
    union all
    select
        'response_is_possible' as assumption,
        *
    from intervals
    where measure = 'adult_response_rate'
    union all
    -- The adjustment trusts the estimate of women. With temporary losses allowed for, a gap
    -- between that and the study points to attrition that has changed.
    select
        'attrition_is_stable' as assumption,
        bootstrap.* replace (
            {{ ratio('bootstrap.estimate', 'adults.female_response') }} as estimate,
            {{ ratio('bootstrap.lower_limit', 'adults.female_response') }} as lower_limit,
            {{ ratio('bootstrap.upper_limit', 'adults.female_response') }} as upper_limit
        )
    from bootstrap
    inner join adults on bootstrap.census_year = adults.census_year
    where
        bootstrap.measure = 'adult_response_rate'
        and bootstrap.estimator = 'found_again'
        and bootstrap.sex = 'female'
)

select * exclude (measure, estimator, method, age_from)
from from_the_study
where census_year > (select min(censuses.census_year) from censuses)
union all by name
select
    'base_census_is_complete' as assumption,
    adults.census_year,
    {{ ratio('adults.male_response', 'adults.female_response') }} as estimate,
    estimate as lower_limit,
    estimate as upper_limit
from adults
inner join censuses on adults.census_year = censuses.census_year
where censuses.closes_base_decade
