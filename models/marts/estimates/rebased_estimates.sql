with

chain as (
    select * from {{ ref('int_mid_year_chain') }}
),

chains as (
    select * from {{ ref('int_chains') }}
),

rolls as (
    select * from {{ ref('int_census_rolls') }}
),

reconciled as (
    select
        chains.*,
        max(rolls.year) as last_census
    from chains
    inner join rolls on chains.area_code = rolls.area_code and chains.sex = rolls.sex
    where rolls.year > chains.base_year and rolls.year <= chains.last_year
    group by all
)

select
    reconciled.area_code,
    chain.year,
    reconciled.sex,
    chain.age,
    chain.age = reconciled.top_age as is_open_age,
    chain.rebased as population,
    chain.rolled_forward,
    chain.year > reconciled.last_census as is_after_last_census
from chain
inner join reconciled on chain.chain_id = reconciled.chain_id
