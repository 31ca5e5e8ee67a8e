with

moves as (
    select
        year,
        migrants
    from {{ source('raw', 'migration_streams') }}
    union all
    select
        year,
        migrants
    from {{ ref('migration_backcast') }}
    union all
    select
        year,
        -migrants as migrants
    from {{ ref('int_cohort_migration') }}
)

select year
from moves
group by year
having abs(sum(migrants)) > 0.001
