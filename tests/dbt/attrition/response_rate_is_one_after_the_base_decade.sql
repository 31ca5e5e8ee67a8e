select
    census_year,
    sex,
    age_from
from {{ ref('attrition_chain') }}
where closes_base_decade and abs(expected - found) > 1e-9 * greatest(found, 1)
