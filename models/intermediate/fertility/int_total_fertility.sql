with

cells as (
    select * from {{ ref('int_fertility_cells') }}
),

settings as (
    select * from {{ source('settings', 'fertility') }}
),

summed as (
    select
        cells.sample_name,
        cells.period,
        cells.year_from,
        cells.year_to,
        settings.oldest_age - settings.youngest_age + 1 as ages,
        count(*) filter (where cells.women > 0) as ages_with_women,
        count(*) filter (where cells.person_years > 0) as ages_with_person_years,
        cast(sum(cells.births) as bigint) as births,
        sum({{ ratio('cells.births', 'cells.women') }} order by cells.age_from) as tfr,
        sum({{ ratio('cells.births', 'cells.person_years') }} order by cells.age_from)
            as tfr_person_years,
        sum({{ ratio('cells.births', 'power(cells.women, 2)') }} order by cells.age_from)
            as variance,
        max({{ ratio(1, 'cells.women') }}) as largest_weight
    from cells
    cross join settings
    where cells.age_width = 1
    group by all
)

-- A total over only some of the ages would be too low, and look like any other.
select
    sample_name,
    period,
    year_from,
    year_to,
    births,
    cast(ages - ages_with_women as integer) as ages_without_women,
    case when ages_with_women = ages then tfr end as tfr,
    case when ages_with_person_years = ages then tfr_person_years end as tfr_person_years,
    variance,
    largest_weight
from summed
