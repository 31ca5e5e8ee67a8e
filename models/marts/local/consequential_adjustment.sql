with

national as (
    select * from {{ ref('national_adjustment') }}
),

additions as (
    select * from {{ source('raw', 'local_study_additions') }}
),

-- A figure for several groups comes off each in proportion to its adjustment.
deductions as (
    select
        national.census_year,
        national.age_from,
        additions.men * case
            when count(*) over band = 1 then 1
            when count(national.men_added) over band < count(*) over band then null
            when sum(greatest(national.men_added, 0)) over band = 0 then 1 / count(*) over band
            else greatest(national.men_added, 0) / sum(greatest(national.men_added, 0)) over band
        end as men
    from national
    inner join additions
        on
            national.census_year = additions.census_year
            and coalesce(national.age_to, 999) >= additions.age_from
            and national.age_from <= coalesce(additions.age_to, 999)
    window band as (partition by additions.census_year, additions.age_from)
),

deducted as (
    select
        national.census_year,
        national.age_from,
        national.age_to,
        national.men_added as national_men_added,
        if(count(deductions.age_from) = 0, 0, {{ complete_sum('deductions.men') }}) as already_added
    from national
    left join deductions
        on national.census_year = deductions.census_year and national.age_from = deductions.age_from
    group by all
)

select
    *,
    national_men_added - already_added as men_added,
    100 * {{ ratio('already_added', 'national_men_added') }} as percent_reduction
from deducted
