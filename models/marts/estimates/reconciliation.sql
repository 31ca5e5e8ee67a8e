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

closing_censuses as (
    select
        chains.*,
        rolls.census_year,
        rolls.year,
        lag(rolls.year, 1, chains.base_year) over (partition by chains.chain_id order by rolls.year)
            as rolled_from_year
    from chains
    inner join rolls on chains.area_code = rolls.area_code and chains.sex = rolls.sex
    where rolls.year > chains.base_year
)

select
    closing_censuses.area_code,
    closing_censuses.census_year,
    chain.year,
    closing_censuses.rolled_from_year,
    closing_censuses.sex,
    chain.age,
    chain.age = closing_censuses.top_age as is_open_age,
    chain.year - chain.age as cohort,
    chain.rebased as census_based,
    chain.rolled_forward,
    chain.rebased - chain.rolled_forward as difference
from chain
inner join closing_censuses
    on chain.chain_id = closing_censuses.chain_id and chain.year = closing_censuses.year
