with

members as (
    select * from {{ source('raw', 'members') }}
),

imputed as (
    select * from {{ ref('stg_imputed_members') }}
)

select
    member_id,
    sex,
    birth_date,
    born_abroad,
    birth_date_precision,
    false as is_imputed
from members
where traced and birth_date_precision = 'day'

union all

select
    member_id,
    sex,
    birth_date,
    born_abroad,
    birth_date_precision,
    true as is_imputed
from imputed
where birth_date_precision != 'day'
