{# In a recursive `with`: a CTE called `followed`, of every code that each of `codes` leads to by
   `steps`. A chain of changes ends at a code that is its own successor. #}
{% macro follow_changes(codes, steps) -%}
    followed as (
        select
            area_code,
            area_code as later_code,
            cast(1 as double) as weight,
            area_code not in (select old_code from {{ steps }}) as is_last
        from {{ codes }}
        union all
        select
            followed.area_code,
            step.new_code as later_code,
            followed.weight * step.weight as weight,
            step.new_code not in (
                select old_code from {{ steps }} where not is_kept
            ) as is_last
        from followed
        inner join {{ steps }} as step on followed.later_code = step.old_code
        where not followed.is_last
    )
{%- endmacro %}

{# Each series summed over the `members` of larger or later areas. A cell that lacks one of them
   has no `population`, and keeps what there is in `population_covered`. #}
{% macro sum_over_areas(series, members) -%}
    select
        series.series,
        members.target_code as area_code,
        series.year,
        series.sex,
        series.age_from,
        series.age_to,
        case
            when bool_and(members.is_whole) and count(series.population) = max(members.parts)
                then sum(series.population * members.weight)
        end as population,
        sum(series.population * members.weight) as population_covered
    from {{ series }} as series
    inner join (
        select
            *,
            count(*) over (partition by series, year, target_code) as parts
        from {{ members }}
    ) as members
        on
            series.series = members.series
            and series.year = members.year
            and series.area_code = members.area_code
    group by all
{%- endmacro %}
