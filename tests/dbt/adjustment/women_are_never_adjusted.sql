select
    census_year,
    age_from
from {{ ref('adjusted_estimates') }}
where sex = 'female' and adjusted is distinct from estimated
