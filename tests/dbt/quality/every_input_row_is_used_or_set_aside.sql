with

counts as (
    select
        table_name,
        row_count
    from {{ source('meta', 'input_rows') }}
    union all
    select
        table_name,
        -row_count as row_count
    from {{ ref('input_row_account') }}
)

select
    table_name,
    sum(row_count) as unaccounted
from counts
group by table_name
having sum(row_count) != 0
