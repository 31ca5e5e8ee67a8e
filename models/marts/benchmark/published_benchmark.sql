with

published as (
    select * from {{ ref('published_1991_estimates') }}
),

official as (
    select
        sex,
        age_from,
        max(people) filter (where series = 'official') as people,
        max(people) filter (where series = 'lower_bound') as lower_bound,
        max(people) filter (where series = 'upper_bound') as upper_bound
    from published
    group by sex, age_from
),

compared as (
    select
        published.*,
        {{ percent_gap('published.people', 'official.people') }} as percent_gap,
        {{ range_position('published.people', 'official.lower_bound', 'official.upper_bound') }}
            as range_position
    from published
    inner join official on published.sex = official.sex and published.age_from = official.age_from
)

select
    series,
    sex,
    age_from,
    age_from + 4 as age_to,
    people,
    percent_gap,
    printed_percent_gap,
    abs(percent_gap - printed_percent_gap) > 0.05 + 1e-9 as is_misprint,
    range_position
from compared
