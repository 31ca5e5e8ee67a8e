with

evidence as (
    select * from {{ ref('int_verdict_reasons') }}
),

signals as (
    select
        *,
        coalesce(ls_signal, 0) as by_ls,
        coalesce(men_signal, 0) as by_men,
        coalesce(women_signal, 0) as by_women
    from evidence
),

judged as (
    select
        *,
        case
            when coalesce(ls_signal, men_signal, women_signal) is null then 'too_little_evidence'
            -- The LS speaks of the balance of the sexes, and so do the two ranges between them.
            when by_ls * (by_men - by_women) < 0 then 'conflicting'
            when by_men != 0 and by_men = by_women
                then if(by_men < 0, 'too_few_people', 'too_many_people')
            when by_men != 0 then if(by_men < 0, 'too_few_men', 'too_many_men')
            when by_women != 0 then if(by_women < 0, 'too_few_women', 'too_many_women')
            when by_ls != 0 then if(by_ls < 0, 'too_few_men', 'too_many_men')
            else 'plausible'
        end as verdict
    from signals
)

select
    census_year,
    age_from,
    age_to,
    estimated_ratio,
    ls_ratio,
    ls_ratio_lower,
    ls_ratio_upper,
    natural_ratio,
    men,
    men_lower,
    men_upper,
    women,
    women_lower,
    women_upper,
    verdict,
    case
        when verdict not in ('too_little_evidence', 'conflicting') then verdict != 'plausible'
    end as points_to_adjustment,
    reasons,
    lacking
from judged
