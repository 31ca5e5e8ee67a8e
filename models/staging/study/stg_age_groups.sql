with

ages as (
    select * from {{ ref('five_year_ages') }}
),

study as (
    select * from {{ source('settings', 'study') }}
)

select
    ages.age_from,
    case when ages.age_from < study.oldest_age_group then ages.age_from + 4 end as age_to
from ages
inner join study on ages.age_from <= study.oldest_age_group
