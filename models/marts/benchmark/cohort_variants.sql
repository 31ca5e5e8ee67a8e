with recursive

changes as (
    select * from {{ ref('int_cohort_changes') }}
),

chosen as (
    select * from {{ source('settings', 'benchmark_variants') }}
),

-- Each cohort is followed from birth, and stops at the first year whose mortality is unknown.
survivors as (
    select
        stream,
        year,
        sex,
        birth_year,
        change as people
    from changes
    where year = birth_year
    union all
    select
        changes.stream,
        changes.year,
        changes.sex,
        changes.birth_year,
        survivors.people * changes.survival + changes.change as people
    from survivors
    inner join changes
        on
            survivors.stream is not distinct from changes.stream
            and survivors.sex = changes.sex
            and survivors.birth_year = changes.birth_year
            and survivors.year + 1 = changes.year
),

with_streams as (
    select
        variant,
        stream
    from chosen
    union
    select
        'all_streams' as variant,
        stream
    from changes
    where stream is not null
),

-- The births and deaths, which have no stream, are part of every variant.
parts as (
    select
        variant,
        stream
    from with_streams
    union
    select
        variant,
        null as stream
    from with_streams
    union
    select
        'no_migration' as variant,
        null as stream
)

select
    parts.variant,
    cast(survivors.year as integer) as year,
    survivors.sex,
    survivors.birth_year,
    {{ complete_sum('survivors.people') }} as estimate
from survivors
inner join parts on survivors.stream is not distinct from parts.stream
group by all
