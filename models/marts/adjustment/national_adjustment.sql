with

methods as (
    select * from {{ ref('adjustment_methods') }}
),

settings as (
    select * from {{ source('settings', 'adjustment') }}
)

select methods.*
from methods
inner join settings on methods.method = settings.method
