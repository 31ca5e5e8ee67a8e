with

given_weights as (
    select * from {{ source('settings', 'adjustment_weights') }}
),

published_weights as (
    select * from {{ ref('published_weights') }}
)

select
    age_from,
    weight
from given_weights
union all
select
    age_from,
    sixths / 6 as weight
from published_weights
where not exists (select 1 from given_weights)
