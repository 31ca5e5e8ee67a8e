with

stocks as (
    select * from {{ ref('int_population_stocks') }}
),

dates as (
    select distinct
        source,
        year,
        year_passed
    from stocks
    where not is_abroad
),

-- `shift` is how much longer than a whole number of years the period is.
periods as (
    select
        source,
        year as year_from,
        lead(year) over in_order as year_to,
        lead(year_passed) over in_order - year_passed as shift
    from dates
    window in_order as (partition by source order by year)
)

select
    periods.*,
    opening.year_passed,
    opening.sex,
    opening.age_grouping,
    opening.age_from,
    opening.age_to,
    opening.people as opening,
    -- After a shift, part of the cohort is in the next band.
    closing.people + coalesce(
        abs(periods.shift) / (opening.age_to - opening.age_from + 1)
        * (neighbour.people - closing.people),
        0
    ) as closing
from periods
inner join stocks as opening on periods.source = opening.source and periods.year_from = opening.year
inner join stocks as closing
    on
        periods.source = closing.source
        and periods.year_to = closing.year
        and opening.sex = closing.sex
        and opening.age_from + periods.year_to - periods.year_from = closing.age_from
        and opening.age_to + periods.year_to - periods.year_from = closing.age_to
left join stocks as neighbour
    on
        closing.source = neighbour.source
        and closing.year = neighbour.year
        and closing.sex = neighbour.sex
        and closing.age_from + sign(periods.shift) * (closing.age_to - closing.age_from + 1)
        = neighbour.age_from
        and closing.age_to - closing.age_from = neighbour.age_to - neighbour.age_from
