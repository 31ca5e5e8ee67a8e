with

bootstrap as (
    select * from {{ ref('int_bootstrap') }}
),

settings as (
    select * from {{ source('settings', 'attrition') }}
)

select bootstrap.*
from bootstrap
inner join settings on bootstrap.estimator = settings.estimator
