select
    source,
    year
from {{ ref('int_profile_changes') }}
group by source, year
having abs(sum(change)) > 0.001
