with

evidence as (
    select * from {{ ref('int_verdict_reasons') }}
),

judged as (
    select
        *,
        case
            when coalesce(ls_signal, men_signal, women_signal) is null then 'too_little_evidence'
            -- Women who are further out than men, on the same side, reconcile the two checks.
            when
                women_signal != 0 and (men_signal = 0 or ls_signal = -women_signal)
                and men_signal != -women_signal and coalesce(ls_signal, 0) != women_signal
                then if(women_signal < 0, 'too_few_women', 'too_many_women')
            when ls_signal * men_signal < 0 then 'conflicting'
            when ls_signal = women_signal and ls_signal != 0 and men_signal = 0 then 'conflicting'
            when ls_signal < 0 or men_signal < 0 then 'too_few_men'
            when ls_signal > 0 or men_signal > 0 then 'too_many_men'
            else 'plausible'
        end as verdict
    from evidence
)

select
    census_year, age_from, age_to, estimated_ratio, ls_ratio, ls_ratio_lower, ls_ratio_upper, natural_ratio,
    men, men_lower, men_upper, women, women_lower, women_upper, verdict,
    case
        when verdict not in ('too_little_evidence', 'conflicting') then verdict != 'plausible'
    end as points_to_adjustment,
    reasons, lacking
from judged
