with

official as (
    select * from {{ ref('int_official_women') }}
)

select
    year,
    age_from,
    age_to,
    births,
    women,
    1000 * {{ ratio('births', 'women') }} as asfr
from official
