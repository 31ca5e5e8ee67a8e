with

evidence as (
    select * from {{ ref('int_verdict_evidence') }}
)

select
    *,
    concat_ws(
        ' ',
        printf('The census has %.1f men per 100 women.', estimated_ratio),
        printf('The LS ratio is %.1f', ls_ratio)
        || coalesce(printf(' (%.1f to %.1f)', ls_ratio_lower, ls_ratio_upper), '')
        || case ls_signal
            when -1 then ', which points to too few men.'
            when 1 then ', which points to too many men.'
            when 0 then ', which does not differ clearly.'
            else ', which is not relied on here.'
        end,
        {% for people in ['men', 'women'] %}
            printf(
                '{{ people | capitalize }} are %+.1f%% from the rolled-forward estimate',
                {{ people }}_gap
            ) || case
                when {{ people }}_position is null then '.'
                when {{ people }}_position = 'inside' then ', inside its range.'
                when {{ people }}_signal = 0 then ', outside its range but by too little to count.'
                else ', ' || {{ people }}_position || ' its range.'
            end,
        {% endfor %}
        printf(
            'The natural ratio is %.1f: migration would have to explain a gap of %+.1f.',
            natural_ratio, estimated_ratio - natural_ratio
        )
    ) as reasons,
    nullif(concat_ws(
        '; ',
        case when estimated_ratio is null then 'a census figure for both sexes' end,
        case
            when ls_ratio is null then 'an LS ratio (the study, or target_sex_ratios)'
            when ls_ratio_lower is null then 'an interval for the LS ratio'
        end,
        case
            when men_gap is null or women_gap is null
                then 'a rolled-forward estimate (population for the census year)'
            when not is_on_census_day
                then 'a second year of population, to bring the estimate to census day'
        end,
        case
            when men_lower is null or women_lower is null
                then 'a plausible range (migration_streams with errors, each year since the base)'
        end,
        case
            when natural_ratio is null and age_to is not null
                then 'a natural ratio (births_by_sex, and deaths or life_tables since birth)'
        end
    ), '') as lacking
from evidence
