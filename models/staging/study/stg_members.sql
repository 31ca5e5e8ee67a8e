with

members as (
    select * from {{ source('raw', 'members') }}
)

select
    member_id,
    sex,
    birth_date,
    born_abroad
from members
where traced
